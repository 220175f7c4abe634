package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.beacon112.fuzz.Contract.require;
import static org.beacon112.fuzz.Contract.unlessRefused;

import java.net.InetAddress;
import java.util.List;
import org.beacon112.media.dtls.Fingerprint;
import org.beacon112.media.srtp.CryptoAttribute;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.Sdp;

/** A description is refused with an SdpException, or can be asked anything and passed on. Any offer can be declined. */
final class SdpTarget {
    private SdpTarget() {}

    static boolean read(byte[] input) throws Exception {
        SessionDescription refusal =
                SessionDescription.parse(Sdp.refusing(new String(input, 0, Math.min(input.length, 16_384), UTF_8), 1, 1)
                        .content());
        require(refusal.media().stream().allMatch(stream -> stream.port() == 0), "a refusal opens no port");
        SessionDescription session = unlessRefused(SdpException.class, () -> SessionDescription.parse(input))
                .orElse(null);
        if (session == null) {
            return false;
        }
        for (MediaDescription stream : session.media()) {
            session.direction(stream);
            session.rtpAddress(stream);
            session.rtcpAddress(stream);
            session.inherited(stream, Fingerprint.NAME).forEach(Fingerprint::parse);
            stream.payloadFormats().forEach(format -> format.parameter("cps"));
            stream.hlangSend();
            CryptoAttribute.of(stream).forEach(CryptoAttribute::line);
        }
        byte[] relayed = session.withAddress(InetAddress.getLoopbackAddress()).bytes();
        if (relayed.length <= Target.SDP.maxBytes) {
            require(ports(SessionDescription.parse(relayed)).equals(ports(session)), "relaying keeps the streams");
        }
        return true;
    }

    private static List<Integer> ports(SessionDescription session) {
        return session.media().stream().map(MediaDescription::port).toList();
    }
}
