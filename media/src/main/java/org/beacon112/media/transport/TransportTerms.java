package org.beacon112.media.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * What an offer and its answer settled for a pair of ports.
 *
 * @param rtp the peer's address by its SDP, if that is usable
 * @param source the host that the peer's signalling came from
 */
public record TransportTerms(
        @Nullable InetSocketAddress rtp,
        @Nullable InetSocketAddress rtcp,
        boolean multiplexed,
        @Nullable InetAddress source,
        Keying keying) {}
