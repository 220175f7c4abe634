package org.beacon112.media;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;

/** The sinks that tap some media. Any thread may add and close them; the loop feeds them. */
public final class Taps<S> {
    private final List<S> sinks = new CopyOnWriteArrayList<>();

    public Tap add(S sink) {
        sinks.add(sink);
        return () -> sinks.remove(sink);
    }

    public boolean isEmpty() {
        return sinks.isEmpty();
    }

    /** A sink that fails misses this value, and the call goes on. */
    public <V> void feed(BiConsumer<S, V> take, V value) {
        for (S sink : sinks) {
            try {
                take.accept(sink, value);
            } catch (RuntimeException e) {
                Guard.report(e);
            }
        }
    }
}
