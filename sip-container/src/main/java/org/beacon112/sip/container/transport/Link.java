package org.beacon112.sip.container.transport;

import java.net.InetAddress;
import java.util.Set;
import org.beacon112.sip.container.Flow;

/** The socket behind a flow. Every method may be called from any thread. */
public interface Link {
    Flow flow();

    /** The address of ours that the peer talks to. */
    InetAddress localAddress();

    /** The names in the peer's certificate, if it is trusted. */
    default Set<String> peerNames() {
        return Set.of();
    }

    boolean isOpen();

    /** Queues a message, or calls {@code failed} if it cannot be written. */
    void write(byte[] message, Runnable failed);

    default void write(byte[] message) {
        write(message, () -> {});
    }

    /** Keeps a connection from being closed as idle, and runs {@code closed} if it ends, until {@link #release}. */
    default void hold(Runnable closed) {}

    default void release(Runnable closed) {}
}
