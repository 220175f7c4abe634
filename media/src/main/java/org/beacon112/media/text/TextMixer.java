package org.beacon112.media.text;

import java.util.function.Consumer;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.HashSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import java.security.SecureRandom;
import java.util.Set;

/** The text of one conference. Each member gets what the others write, in the form that its terminal can show. */
public final class TextMixer {
    private static final SecureRandom RANDOM = new SecureRandom();

    private final Consumer<TextEvent> events;
    private final List<TextMember> members = new CopyOnWriteArrayList<>();
    private final Set<Integer> csrcs = new HashSet<>();
    private long firstTick;
    private boolean ticked;
    private long now;

    public TextMixer(Consumer<TextEvent> events) {
        this.events = events;
    }

    /** @param label the name under which others see the party's text */
    public TextMember join(String id, String label) {
        TextMember member = new TextMember(this, id, label);
        members.add(member);
        return member;
    }

    /** Sends what is due. Call it every 20 to 100 ms, with the time of a monotonic clock. */
    public void tick(long nowMs) {
        if (!ticked) {
            ticked = true;
            firstTick = nowMs;
        }
        now = nowMs - firstTick;
        for (TextMember member : members) {
            member.tick(now);
        }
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
