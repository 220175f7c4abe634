package org.beacon112.media.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/**
 * Finds the peer behind a NAT by where its packets come from (RFC 7362), without letting a stranger take the stream.
 * The address in the SDP outranks the peer's hosts, which outrank all others. A source gives way only to a higher rank,
 * or, once it has fallen silent, to one that carries its stream on. For one thread.
 */
public final class Latch {
    private static final long SILENCE = TimeUnit.SECONDS.toNanos(1);

    private @Nullable InetSocketAddress signalled;
    private @Nullable InetAddress signallingSource;
    private @Nullable InetSocketAddress latched;
    private int latchedSsrc;
    private long lastHeard;
    private boolean renegotiated;

    /**
     * Takes the address of an offer or answer, and the host that the peer's signalling came from. An address on this
     * host's loopback or link is not believed of a peer that is elsewhere.
     */
    public void signalled(@Nullable InetSocketAddress address, @Nullable InetAddress source) {
        InetSocketAddress believed = address != null && isCredible(address.getAddress(), source) ? address : null;
        if (!Objects.equals(believed, signalled)) {
            latched = null;
        }
        signalled = believed;
        signallingSource = source;
        renegotiated = true;
    }

    /** Whether a well-formed packet is the peer's; if so, its source becomes the target. */
    public boolean admits(InetSocketAddress from, int ssrc, long nanoTime) {
        InetSocketAddress present = latched;
        if (present != null && !from.equals(present)) {
            int higher = rank(from) - rank(present);
            boolean carriesOn = ssrc == latchedSsrc || (renegotiated && higher == 0);
            if (higher <= 0 && !(carriesOn && nanoTime - lastHeard > SILENCE)) {
                return false;
            }
        }
        latched = from;
        latchedSsrc = ssrc;
        lastHeard = nanoTime;
        renegotiated = false;
        return true;
    }

    /** Follows a source that has proved itself, by a key. */
    public void proven(InetSocketAddress from) {
        latched = from;
    }

    /** Where to send; absent while nothing was signalled or heard. */
    public @Nullable InetSocketAddress target() {
        return latched == null ? signalled : latched;
    }

    private static boolean isCredible(InetAddress address, @Nullable InetAddress source) {
        if (address.isAnyLocalAddress() || address.isMulticastAddress()) {
            return false;
        }
        if (address.isLinkLocalAddress()) {
            return address.equals(source);
        }
        return !address.isLoopbackAddress() || source == null || source.isLoopbackAddress();
    }

    private int rank(InetSocketAddress source) {
        if (source.equals(signalled)) {
            return 2;
        }
        InetAddress host = source.getAddress();
        return host.equals(signallingSource) || (signalled != null && host.equals(signalled.getAddress())) ? 1 : 0;
    }
}
