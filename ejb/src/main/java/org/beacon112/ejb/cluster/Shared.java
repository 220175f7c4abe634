package org.beacon112.ejb.cluster;

import java.time.Duration;

/** Short-lived values of one kind that every node of a cluster keeps a copy of. The latest for a key wins. */
@FunctionalInterface
public interface Shared<V extends Record> {
    /** What the other nodes have shared. It may be given again, and must not block. */
    @FunctionalInterface
    interface Listener<V> {
        void learn(String node, String key, V value);
    }

    /** For a node that is alone. */
    static <V extends Record> Shared<V> nowhere() {
        return (key, value, life) -> {};
    }

    /** Does not wait, and nothing tells whether it has arrived. */
    void share(String key, V value, Duration life);
}
