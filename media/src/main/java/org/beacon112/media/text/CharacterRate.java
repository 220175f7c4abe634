package org.beacon112.media.text;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Holds a sender to the peer's {@code cps}, a mean over any 10 seconds (RFC 4103, 6). It lets through one second's worth
 * at once, so a long text flows evenly instead of stalling after a burst.
 */
final class CharacterRate {
    /** A little over 10 s, since the network may move packets closer together. */
    private static final long WINDOW_MS = 10_100;

    private record Sent(long at, int characters) {}

    private final Deque<Sent> window = new ArrayDeque<>();
    private int inWindow;
    private double debt;
    private long reckonedAt;

    int allowance(int cps, long now) {
        while (!window.isEmpty() && now - window.getFirst().at() > WINDOW_MS) {
            inWindow -= window.removeFirst().characters();
        }
        debt = window.isEmpty() ? 0 : Math.max(0, debt - (now - reckonedAt) * cps / 1000.0);
        reckonedAt = now;
        return Math.max(0, Math.min((int) (cps - debt), 10 * cps - inWindow));
    }

    void spend(int characters, long now) {
        if (characters > 0) {
            window.add(new Sent(now, characters));
            inWindow += characters;
            debt += characters;
        }
    }
}
