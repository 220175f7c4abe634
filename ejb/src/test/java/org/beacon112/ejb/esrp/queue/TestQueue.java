package org.beacon112.ejb.esrp.queue;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;

/** A queue on a clock that the test moves. */
public final class TestQueue {
    public final CallQueue queue;

    final Map<String, Availability> known = new HashMap<>();
    Instant now = Instant.parse("2026-01-01T00:00:00Z");
    int atDesk;

    public TestQueue(String id, int maxLength, Duration maxWait, String... members) {
        Map<String, Integer> standing = new LinkedHashMap<>();
        Stream.of(members).forEach(member -> standing.put(member, member.equals(id) ? Dequeuers.DESK : 1));
        queue = new CallQueue(
                new CallQueue.Shape(id, "sip:" + id + "@esrp.example", maxLength, maxWait, standing, () -> atDesk),
                dequeuer -> known.getOrDefault(dequeuer, Availability.FREE),
                () -> now);
    }

    public void pass(Duration time) {
        now = now.plus(time);
        queue.tick();
    }

    public void setMode(QueueMode mode) {
        queue.setMode(mode);
    }

    boolean register(String uri, int preference, int seconds) {
        return queue.register(new DequeueRegistration(queue.id(), uri, preference, now.plusSeconds(seconds)));
    }
}
