package org.beacon112.sip.container.transport;

import java.time.Duration;
import java.util.Optional;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.wire.Head;

/** Takes whole messages from the transports, on their event loops. */
public interface Receiver {
    void receive(Head head, byte[] body, Link link);

    /** For a request that has stood in a {@link Line}. */
    default void receive(Head head, byte[] body, Link link, Screen.Lateness lateness) {
        receive(head, body, link);
    }

    /** Whether a request that there is no time for has been dealt with, at little cost. */
    default boolean turnAway(Head head, Link link, Duration waited) {
        return false;
    }

    default Optional<Duration> patience(Listener listener) {
        return Optional.empty();
    }
}
