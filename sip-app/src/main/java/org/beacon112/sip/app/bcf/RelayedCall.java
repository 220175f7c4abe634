package org.beacon112.sip.app.bcf;

import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.media.relay.Relay;
import org.beacon112.media.relay.Relay.Side;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.sip.container.Middlebox;
import org.beacon112.sip.container.Middlebox.Transit;
import org.jspecify.annotations.Nullable;

/** Follows the offers and answers of one proxied call, and keeps its {@link Relay} in step (RFC 3264, 6337). */
final class RelayedCall implements Middlebox.Call {
    private static final Set<String> NEGOTIATING = Set.of("INVITE", "ACK", "PRACK", "UPDATE");

    /** A party's description, and where it came from. */
    private record Said(SessionDescription sdp, @Nullable InetAddress source) {}

    /** A request's offer that may yet be refused, and what its sender had said before. */
    private record Pending(long sequence, Said before) {}

    /** What is known of one party. */
    private static final class Party {
        @Nullable
        Said latest;

        @Nullable
        Pending pending;

        /** The last INVITE of this party whose 2xx has passed, and that 2xx's and its ACK's bodies as sent on. */
        final Map<String, Sent> repeatable = new HashMap<>();
    }

    private record Sent(long sequence, SessionDescription received, SessionDescription sdp) {}

    private final Relay relay;
    private final Runnable whenBypassed;
    private final Party caller = new Party();
    private final Party callee = new Party();
    private boolean bypassed;

    RelayedCall(Relay relay, Runnable whenBypassed) {
        this.relay = relay;
        this.whenBypassed = whenBypassed;
    }

    @Override
    public Optional<byte[]> pass(Transit transit) {
        Side from = transit.fromCaller() ? Side.CALLER : Side.CALLEE;
        if (!NEGOTIATING.contains(transit.method())) {
            return Optional.empty();
        }
        if (transit.status() >= SipServletResponse.SC_MULTIPLE_CHOICES) {
            onRefusal(from.other(), transit);
            return Optional.empty();
        }
        return SdpBody.in(transit.contentType(), transit.body())
                .map(body -> body.with(passed(from, transit, body.sdp())));
    }

    private SessionDescription passed(Side from, Transit transit, SessionDescription sdp) {
        boolean concludes =
                transit.status() >= SipServletResponse.SC_OK || transit.method().equals("ACK");
        Party party = party(from);
        // A repeated 2xx or ACK must not undo what has been agreed since.
        Sent earlier = concludes ? party.repeatable.get(transit.method()) : null;
        if (earlier != null
                && earlier.sequence() == transit.sequence()
                && earlier.received().equals(sdp)) {
            return earlier.sdp();
        }
        if (transit.status() == 0 && !concludes && party.latest != null) {
            party.pending = new Pending(transit.sequence(), party.latest);
        }
        party.latest = new Said(sdp, transit.source());
        SessionDescription shown = relay.pass(from, sdp, transit.source());
        if (concludes) {
            relay.keepOnly(sdp);
            party.repeatable.put(transit.method(), new Sent(transit.sequence(), sdp, shown));
        }
        if (!bypassed && relay.isBypassed()) {
            bypassed = true;
            whenBypassed.run();
        }
        return shown;
    }

    /** A refused offer leaves the session as it was (RFC 3261, 14.1). */
    private void onRefusal(Side offerer, Transit response) {
        Party party = party(offerer);
        Pending pending = party.pending;
        if (pending != null && pending.sequence() == response.sequence()) {
            party.pending = null;
            party.latest = pending.before();
            relay.restore(offerer, pending.before().sdp(), pending.before().source());
        }
    }

    private Party party(Side side) {
        return side == Side.CALLER ? caller : callee;
    }

    @Override
    public void end() {
        relay.close();
    }
}
