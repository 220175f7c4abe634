package org.beacon112.media.msrp;

import io.netty.channel.EventLoop;
import java.util.List;
import java.util.Optional;
import org.beacon112.media.Agreement;
import org.beacon112.media.MediaHandler;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/** A party's {@code m=message} stream: its SDP (RFC 4975, 8), and who connects (RFC 6135). */
public final class MsrpHandler implements MediaHandler {
    private static final String PLAIN = "TCP/MSRP";
    private static final String OVER_TLS = "TCP/TLS/MSRP";
    private static final String SETUP = "setup";

    private final MsrpAddress address;
    private final EventLoop loop;
    private final MsrpListener listener;
    private final boolean offerTls;
    private volatile MsrpSession session;

    /** @param offerTls whether our own offers ask for TLS; answers follow the offer */
    public MsrpHandler(MsrpAddress address, EventLoop loop, boolean offerTls, MsrpListener listener) {
        this.address = address;
        this.loop = loop;
        this.listener = listener;
        this.offerTls = offerTls;
        session = new MsrpSession(address, loop, listener);
    }

    @Override
    public String type() {
        return MediaDescription.MESSAGE;
    }

    @Override
    public MediaDescription offer(@Nullable MediaDescription current) {
        return current == null ? describe(offerTls).with(SETUP, "actpass") : reoffer(current);
    }

    /** The roles stay as they are, and so does the connection. */
    private MediaDescription reoffer(MediaDescription current) {
        return describe(isSecure(current)).with(SETUP, current.attribute(SETUP).orElse("actpass"));
    }

    @Override
    public Optional<MediaDescription> answer(MediaDescription offered) {
        if (!accepts(offered)) {
            return Optional.empty();
        }
        // Wherever there is a choice the peer connects, as it may be behind a NAT.
        return Optional.of(describe(isSecure(offered)).with(SETUP, is(offered, "passive") ? "active" : "passive"));
    }

    @Override
    public boolean accepts(MediaDescription answer) {
        return Peer.of(answer, List.of()).isPresent();
    }

    private MediaDescription describe(boolean secure) {
        MsrpUri path = session.announce(secure);
        MediaDescription stream = new MediaDescription(
                        type(), path.port(), secure ? OVER_TLS : PLAIN, List.of("*"), List.of())
                .with("accept-types", Content.ACCEPTED_TYPES)
                .with("accept-wrapped-types", Content.WRAPPED_TYPES)
                .with("max-size", String.valueOf(Reassembly.LARGEST_MESSAGE))
                .with("path", path.toString());
        for (String fingerprint : secure ? address.endpoint().fingerprints() : List.<String>of()) {
            stream = stream.with("fingerprint", fingerprint);
        }
        return stream;
    }

    @Override
    public void start(Agreement agreement) {
        MediaDescription remote = agreement.remote();
        MediaDescription local = agreement.local();
        Peer peer = Peer.of(remote, agreement.remoteSession().inherited(remote, "fingerprint"))
                .orElseThrow();
        boolean active = is(local, "active") || (is(local, "actpass") && !is(remote, "active"));
        session.start(peer, isSecure(local), active);
        listener.available(session::send);
    }

    @Override
    public void tick(long nanoTime) {
        session.tick(nanoTime);
    }

    @Override
    public void stop() {
        listener.available(null);
        session.close();
        session = new MsrpSession(address, loop, listener);
    }

    @Override
    public void left() {
        session.close();
    }

    private static boolean is(MediaDescription stream, String role) {
        return stream.attribute(SETUP).orElse("").strip().equalsIgnoreCase(role);
    }

    private static boolean isSecure(MediaDescription stream) {
        return stream.protocol().equalsIgnoreCase(OVER_TLS);
    }
}
