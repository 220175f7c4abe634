package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.media.NegotiationTest.FINGERPRINT;
import static org.beacon112.media.NegotiationTest.KEY;

import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;

/** Its offers name no address, so that nothing is sent. */
class AnyOfferTest {
    @Property(seed = "112", tries = 1)
    void isAnsweredStreamForStreamAndLeaksNoPort(@ForAll("offers") List<String> offers) throws Exception {
        Rig rig = new Rig();
        Party party = rig.join();
        for (String text : offers) {
            SessionDescription offer = SessionDescription.parse("v=0\n" + text);
            assertThat(party.answer(offer).media())
                    .extracting(MediaDescription::type)
                    .isEqualTo(
                            offer.media().stream().map(MediaDescription::type).toList());
            party.offer(Set.of("audio", "video"));
            party.accept(offer);
            rig.bridge.loop().submit(() -> {}).sync();
        }
        rig.close();
    }

    @Provide
    Arbitrary<List<String>> offers() {
        Arbitrary<String> media = Combinators.combine(
                        Arbitraries.of("audio", "video", "text"),
                        Arbitraries.of("0", "9", "65535"),
                        Arbitraries.of("RTP/AVP", "rtp/savp", "UDP/TLS/RTP/SAVPF", "TCP/RTP/AVP"),
                        Arbitraries.of("8", "9 99 101", "99 999 x"))
                .as((type, port, profile, formats) -> String.join(" ", "m=" + type, port, profile, formats));
        Arbitrary<String> attribute = Arbitraries.of(
                FINGERPRINT + "\na=ice-ufrag:x\na=mid:0\na=group:BUNDLE 0 1",
                FINGERPRINT,
                "a=fingerprint:sha-256 00",
                "a=crypto:1 AES_CM_128_HMAC_SHA1_80 " + KEY,
                "a=crypto:",
                "a=mid:1\na=bundle-only",
                "a=group:",
                "a=setup:passive",
                "a=rtcp-mux",
                "a=rtcp:99999",
                "a=rtpmap:99 H264/90000",
                "a=rtpmap:8 PCMA/0",
                "a=rtpmap:101 telephone-event/8000",
                "a=fmtp:99 profile-level-id=4;sprop-parameter-sets=,!");
        return Arbitraries.oneOf(media, attribute, attribute)
                .list()
                .ofMaxSize(12)
                .map(lines -> String.join("\n", lines))
                .list()
                .ofSize(400)
                .withoutEdgeCases();
    }
}
