package org.beacon112.media.text;

import java.security.SecureRandom;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The text of one conference. Each member gets what the others write, in the form that its terminal can show. */
final class TextMixer {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Consumer<TextEvent> events;
    private final List<TextMember> members = new CopyOnWriteArrayList<>();
    private final Set<Integer> csrcs = new HashSet<>();
    private long firstTick;
    private boolean ticked;
    private long now;

    TextMixer(Consumer<TextEvent> events) {
        this.events = events;
    }

    /** @param label the name under which others see the party's text */
    TextMember join(String id, String label) {
        TextMember member = new TextMember(this, id, label);
        members.add(member);
        return member;
    }

    /** Takes the time of a monotonic clock. */
    void advance(long nowMs) {
        if (!ticked) {
            ticked = true;
            firstTick = nowMs;
        }
        now = Math.max(now, nowMs - firstTick);
    }

    long now() {
        return now;
    }

    List<TextMember> others(TextMember member) {
        return members.stream().filter(other -> !other.equals(member)).toList();
    }

    /** The source's own SSRC, unless it has none or another source has the same. */
    int csrc(@Nullable Integer wish) {
        int csrc = wish == null ? RANDOM.nextInt() : wish;
        while (!csrcs.add(csrc)) {
            csrc = RANDOM.nextInt();
        }
        return csrc;
    }

    void report(TextEvent event) {
        events.accept(event);
    }

    void remove(TextMember member) {
        members.remove(member);
    }
}
