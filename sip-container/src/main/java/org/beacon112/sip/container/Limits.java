package org.beacon112.sip.container;

import java.time.Duration;

/**
 * Bounds on what peers may send.
 *
 * @param maxMessageBytes a larger request is answered 513
 * @param maxHeaders a request with more header lines is answered 513
 * @param maxConnections incoming connections in each zone; a further one is closed at once
 * @param idleTimeout a connection that carries nothing for this long is closed
 */
public record Limits(int maxMessageBytes, int maxHeaders, int maxConnections, Duration idleTimeout) {
    public static final Limits DEFAULT = new Limits(1024 * 1024, 256, 20_000, Duration.ofMinutes(10));

    public Limits {
        if (maxMessageBytes <= 0 || maxHeaders <= 0 || maxConnections <= 0 || idleTimeout.toMillis() <= 0) {
            throw new IllegalArgumentException("Every SIP limit must be greater than zero.");
        }
    }
}
