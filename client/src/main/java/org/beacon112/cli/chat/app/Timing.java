package org.beacon112.cli.chat.app;

import java.time.Duration;

/**
 * How long the APP waits.
 *
 * @param heartbeat between heartbeats; 6.2.5 allows 20 s at most
 * @param answer for a connection or a response, before it tries a new connection
 * @param retry between attempts
 * @param patience for a chat that makes no progress, before it gives up
 */
public record Timing(Duration heartbeat, Duration answer, Duration retry, Duration patience) {
    public static final Timing DEFAULT =
            new Timing(Duration.ofSeconds(15), Duration.ofSeconds(10), Duration.ofSeconds(1), Duration.ofMinutes(3));

    public Timing withHeartbeat(Duration interval) {
        return new Timing(interval, answer, retry, patience);
    }
}
