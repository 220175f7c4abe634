package org.beacon112.sip.container;

import java.net.InetAddress;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the media path of record-routed calls (RFC 7092): sees their messages as the proxy passes them on, and may
 * change the bodies. Every method runs in the call's turn on an event loop, and must not block.
 */
@FunctionalInterface
public interface Middlebox {
    /**
     * A message on its way from one party to the other. A retransmitted 2xx or ACK passes again.
     *
     * @param fromCaller whether its sender is the party that sent the first INVITE
     * @param method that of its CSeq
     * @param status 0 for a request
     * @param source absent for a response that the container has made
     * @param contentType empty where there is none
     */
    @SuppressWarnings("ArrayRecordComponent") // bodies are bytes, and no transit is compared
    record Transit(
            boolean fromCaller,
            String method,
            long sequence,
            int status,
            @Nullable InetAddress source,
            String contentType,
            byte[] body) {}

    /** One call, from its first branch to its end. */
    interface Call {
        /** The body to send on in place of the transit's, of the same type. */
        Optional<byte[]> pass(Transit transit);

        /** The call has failed, been taken back, been hung up or been forgotten. */
        void end();
    }

    /** Empty to leave the call alone. */
    Optional<Call> open(String callerZone, String calleeZone);
}
