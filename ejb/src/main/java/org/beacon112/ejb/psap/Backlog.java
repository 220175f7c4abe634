package org.beacon112.ejb.psap;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** What has reached a conversation in no request, until it is durable: an enquiry's results, and a call's text. */
final class Backlog {
    /** While the database is away, the oldest are dropped beyond this. */
    private static final int CAPACITY = 1024;

    private final Deque<Consumer<Draft>> entries = new ArrayDeque<>();

    void add(Consumer<Draft> entry) {
        if (entries.size() == CAPACITY) {
            entries.remove();
        }
        entries.add(entry);
    }

    void applyTo(Draft draft) {
        entries.forEach(entry -> entry.accept(draft));
    }

    void clear() {
        entries.clear();
    }
}
