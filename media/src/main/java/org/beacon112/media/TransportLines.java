package org.beacon112.media;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.media.dtls.DtlsIdentity;
import org.beacon112.media.dtls.DtlsTerms;
import org.beacon112.media.dtls.Fingerprint;
import org.beacon112.media.ice.IceCredentials;
import org.beacon112.media.srtp.CryptoAttribute;
import org.beacon112.media.srtp.MasterKey;
import org.beacon112.media.srtp.Suite;
import org.beacon112.media.transport.Keying;
import org.beacon112.media.transport.TransportTerms;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** The part of offer and answer that concerns a stream's transport: profile, RTCP, keys and ICE. */
final class TransportLines {
    private static final Pattern PROFILE = Pattern.compile("RTP/S?AVPF?|UDP/TLS/RTP/SAVPF?", Pattern.CASE_INSENSITIVE);
    private static final String RTCP_MUX = "rtcp-mux";
    private static final String SETUP = "setup";
    private static final String ACTIVE = "active";
    private static final String PASSIVE = "passive";
    private static final String ACTPASS = "actpass";

    /** RFC 8445, 5.1.2.1, for a host candidate, before the component is taken off. */
    private static final int HOST_PRIORITY = (126 << 24) + (0xffff << 8) + 256;

    private TransportLines() {}

    static String profile(Security security) {
        return switch (security) {
            case NONE, SDES_OPTIONAL -> "RTP/AVP";
            case SDES -> "RTP/SAVP";
            case DTLS -> "UDP/TLS/RTP/SAVP";
            case WEBRTC -> "UDP/TLS/RTP/SAVPF";
        };
    }

    /** The protection that a stream asks for; empty where we have none that fits. */
    static Optional<Security> security(MediaDescription stream, SessionDescription session) {
        if (!PROFILE.matcher(stream.protocol()).matches()) {
            return Optional.empty();
        }
        String profile = stream.protocol().toUpperCase(Locale.ROOT);
        boolean keys = !CryptoAttribute.of(stream).isEmpty();
        if (!profile.contains("SAVP")) {
            return Optional.of(keys ? Security.SDES_OPTIONAL : Security.NONE);
        }
        if (keys && !profile.contains("TLS")) {
            return Optional.of(Security.SDES);
        }
        if (fingerprints(stream, session).isEmpty()) {
            return Optional.empty();
        }
        // Two lite agents make no checks, and use the default addresses.
        boolean ice = !session.inherited(stream, IceCredentials.UFRAG).isEmpty()
                && session.attribute("ice-lite").isEmpty();
        return Optional.of(ice ? Security.WEBRTC : Security.DTLS);
    }

    static List<Line> offer(Security security, @Nullable Agreement before, InetAddress host, int port) {
        List<Line> lines = new ArrayList<>();
        boolean multiplexed = before == null || isMultiplexed(before.local(), before.remote());
        if (multiplexed) {
            lines.add(Line.attribute(RTCP_MUX));
        }
        if (security == Security.SDES || security == Security.SDES_OPTIONAL) {
            lines.add(ourCrypto(before)
                    .orElseGet(() -> new CryptoAttribute("1", MasterKey.random(Suite.AES_CM_128_HMAC_SHA1_80)))
                    .line());
        } else if (security != Security.NONE) {
            lines.addAll(List.of(DtlsIdentity.fingerprint().line(), Line.attribute(SETUP, ACTPASS)));
        }
        if (security == Security.WEBRTC) {
            lines.addAll(ice(before, host, port, multiplexed));
        }
        return lines;
    }

    static List<Line> answer(
            Security security,
            MediaDescription offered,
            SessionDescription offer,
            @Nullable Agreement before,
            InetAddress host,
            int port) {
        List<Line> lines = new ArrayList<>();
        if (offered.has(RTCP_MUX)) {
            lines.add(Line.attribute(RTCP_MUX));
        }
        if (security == Security.SDES || security == Security.SDES_OPTIONAL) {
            lines.add(answerCrypto(offered, offer, before).line());
        } else if (security != Security.NONE) {
            String theirs = first(offer, offered, SETUP);
            boolean wasClient = before != null && isClient(before.local(), before.remote(), before.remoteSession());
            // We wait where we may: the peer's hello then opens its NAT, and a dead peer costs no thread.
            boolean client = theirs.equals(PASSIVE) || (theirs.equals(ACTPASS) && wasClient);
            lines.addAll(List.of(DtlsIdentity.fingerprint().line(), Line.attribute(SETUP, client ? ACTIVE : PASSIVE)));
        }
        if (security == Security.WEBRTC) {
            boolean restart = before != null
                    && !first(offer, offered, IceCredentials.UFRAG)
                            .equals(first(before.remoteSession(), before.remote(), IceCredentials.UFRAG));
            lines.addAll(ice(restart ? null : before, host, port, offered.has(RTCP_MUX)));
        }
        return lines;
    }

    /** What both descriptions come to; empty where the peer's lacks the keys that ours requires. */
    static Optional<TransportTerms> terms(
            MediaDescription local, MediaDescription remote, SessionDescription session, @Nullable InetAddress source) {
        return keying(local, remote, session)
                .map(keying -> new TransportTerms(
                        session.rtpAddress(remote).orElse(null),
                        session.rtcpAddress(remote).orElse(null),
                        isMultiplexed(local, remote),
                        source,
                        keying));
    }

    private static Optional<Keying> keying(
            MediaDescription local, MediaDescription remote, SessionDescription session) {
        if (local.has(Fingerprint.NAME)) {
            List<Fingerprint> fingerprints = fingerprints(remote, session);
            DtlsTerms terms =
                    new DtlsTerms(isClient(local, remote, session), fingerprints, first(session, remote, "tls-id"));
            IceCredentials ice = security(remote, session).equals(Optional.of(Security.WEBRTC))
                    ? IceCredentials.of(local).orElse(null)
                    : null;
            return fingerprints.isEmpty() ? Optional.empty() : Optional.of(new Keying.Dtls(terms, ice));
        }
        for (CryptoAttribute ours : CryptoAttribute.of(local)) {
            for (CryptoAttribute theirs : CryptoAttribute.of(remote)) {
                if (ours.key().suite() == theirs.key().suite()) {
                    return Optional.of(new Keying.Sdes(ours.key(), theirs.key()));
                }
            }
        }
        boolean required =
                (local.protocol() + remote.protocol()).toUpperCase(Locale.ROOT).contains("SAVP");
        return required ? Optional.empty() : Optional.of(new Keying.Clear());
    }

    /** Our key stays unless the peer has a new one or a new address, and so new counters (RFC 4568, 7.1.4). */
    private static CryptoAttribute answerCrypto(
            MediaDescription offered, SessionDescription offer, @Nullable Agreement before) {
        CryptoAttribute theirs = CryptoAttribute.of(offered).get(0);
        boolean same = before != null
                && CryptoAttribute.of(before.remote()).stream()
                        .anyMatch(old -> old.key().equals(theirs.key()))
                && before.remoteSession().rtpAddress(before.remote()).equals(offer.rtpAddress(offered));
        Suite suite = theirs.key().suite();
        return new CryptoAttribute(
                theirs.tag(),
                ourCrypto(before)
                        .map(CryptoAttribute::key)
                        .filter(key -> same && key.suite() == suite)
                        .orElseGet(() -> MasterKey.random(suite)));
    }

    private static Optional<CryptoAttribute> ourCrypto(@Nullable Agreement before) {
        return Stream.ofNullable(before)
                .flatMap(agreed -> CryptoAttribute.of(agreed.local()).stream())
                .findFirst();
    }

    private static List<Line> ice(@Nullable Agreement kept, InetAddress host, int port, boolean multiplexed) {
        IceCredentials ours = Optional.ofNullable(kept)
                .flatMap(agreed -> IceCredentials.of(agreed.local()))
                .orElseGet(IceCredentials::random);
        List<Line> lines = new ArrayList<>();
        lines.add(Line.attribute(IceCredentials.UFRAG, ours.ufrag()));
        lines.add(Line.attribute(IceCredentials.PASSWORD, ours.password()));
        for (int component = 1; component <= (multiplexed ? 1 : 2); component++) {
            lines.add(Line.attribute(
                    "candidate",
                    "1 " + component + " UDP " + (HOST_PRIORITY - component) + " " + host.getHostAddress() + " "
                            + (port + component - 1) + " typ host"));
        }
        lines.add(Line.attribute("end-of-candidates"));
        return lines;
    }

    /** RFC 4145, 4.1: an answer that names no role is passive. */
    private static boolean isClient(MediaDescription local, MediaDescription remote, SessionDescription session) {
        String ours = local.attribute(SETUP).orElse("");
        return ours.equals(ACTIVE)
                || (ours.equals(ACTPASS) && !first(session, remote, SETUP).equals(ACTIVE));
    }

    private static boolean isMultiplexed(MediaDescription local, MediaDescription remote) {
        return local.has(RTCP_MUX) && remote.has(RTCP_MUX);
    }

    private static List<Fingerprint> fingerprints(MediaDescription stream, SessionDescription session) {
        return session.inherited(stream, Fingerprint.NAME).stream()
                .flatMap(value -> Fingerprint.parse(value).stream())
                .toList();
    }

    private static String first(SessionDescription session, MediaDescription stream, String name) {
        return session.inherited(stream, name).stream().findFirst().orElse("");
    }
}
