package org.beacon112.media.transport;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.beacon112.media.rtp.Bytes;
import org.jspecify.annotations.Nullable;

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
        if (!from.equals(present) && rank(from) == 0 && !mayBeBehindNat()) {
            return false;
        }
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

    /** A peer that names a public address has no reason to send from a third host. */
    private boolean mayBeBehindNat() {
        if (signalled == null || signallingSource == null) {
            return true;
        }
        InetAddress host = signalled.getAddress();
        byte[] octets = host.getAddress();
        int prefix = Bytes.u16(octets, 0);
        if (octets.length > 4) {
            // Unique local (RFC 4193).
            return prefix >> 9 == 0xfc00 >> 9;
        }
        // Private, a carrier's shared space (RFC 6598), or a phone's own translator (RFC 7335).
        return host.isSiteLocalAddress() || prefix >> 6 == 0x6440 >> 6 || (prefix == 0xc000 && octets[2] == 0);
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
