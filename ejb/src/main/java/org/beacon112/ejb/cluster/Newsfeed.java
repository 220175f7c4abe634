package org.beacon112.ejb.cluster;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Events of one type for listeners at every node. They are not stored, so a node that is cut off misses them. */
public final class Newsfeed<T extends Record> {
    private final Class<T> type;
    private final List<Consumer<T>> listeners = new CopyOnWriteArrayList<>();
    private volatile Consumer<T> others = news -> {};

    public Newsfeed(Class<T> type) {
        this.type = type;
    }

    public void join(Peers peers) {
        peers.hear(type, (node, news) -> deliver(news));
        others = peers::tell;
    }

    /** The listener must not block. */
    public void subscribe(Consumer<T> listener) {
        listeners.add(listener);
    }

    public void unsubscribe(Consumer<T> listener) {
        listeners.remove(listener);
    }

    public void publish(T news) {
        deliver(news);
        others.accept(news);
    }

    private void deliver(T news) {
        listeners.forEach(listener -> listener.accept(news));
    }
}
