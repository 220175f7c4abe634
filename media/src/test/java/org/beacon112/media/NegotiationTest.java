package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.media.transport.PortPair;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NegotiationTest {
    static final String KEY = "inline:" + "QUJD".repeat(10);
    static final String FINGERPRINT = "a=fingerprint:sha-256 " + "AB:".repeat(31) + "AB";
    private static final String AUDIO = "m=audio 9 RTP/AVP 8";
    private static final String VIDEO = "m=video 9 RTP/AVP 99\na=rtpmap:99 H264/90000";

    @RegisterExtension
    final Rig rig = new Rig();

    private final Party party = rig.join();

    @Test
    void refusesWhatItCannotDoAndKeepsItsPlace() {
        SessionDescription answer = party.answer(sdp(
                "m=video 9 RTP/AVP 96\na=rtpmap:96 VP8/90000",
                "m=audio 9 RTP/SAVP 8",
                "m=audio 9 RTP/AVP 18 0 8 96 97\na=rtpmap:96 telephone-event/48000\na=rtpmap:97 telephone-event/8000",
                AUDIO,
                "m=image 9 udptl t38",
                "m=video 9 RTP/AVP 99\na=rtpmap:99 H264/90000\na=fmtp:99 profile-level-id=64001f"));

        assertThat(answer.media())
                .extracting(stream -> stream.type() + (stream.port() == 0 ? " refused" : " " + stream.formats()))
                .containsExactly(
                        "video refused",
                        "audio refused",
                        "audio [0, 97]",
                        "audio refused",
                        "image refused",
                        "video refused");
        assertThat(party.streams()).extracting(StreamStatus::codec).containsExactly("PCMU");
        assertThat(rig.engine.ports().inUse()).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource({"sendonly,RECVONLY", "recvonly,SENDONLY", "inactive,INACTIVE", "sendrecv,SENDRECV"})
    void answersADirectionWithItsReverse(String offered, Direction expected) {
        SessionDescription answer = party.answer(sdp("a=" + offered, AUDIO));

        assertThat(answer.direction(answer.media().get(0))).isEqualTo(expected);
    }

    @Test
    void offersHoldWhenAsked() {
        party.answer(sdp(AUDIO));
        party.direction(Direction.SENDONLY);

        assertThat(party.offer().toString()).contains("a=sendonly");
    }

    @Test
    void countsTheVersionUpOnlyForAChange() {
        String secure = "m=audio 9 RTP/SAVP 8\na=crypto:1 AES_CM_128_HMAC_SHA1_80 " + KEY;
        SessionDescription first = party.answer(sdp(secure));

        assertThat(party.answer(sdp(secure))).isEqualTo(first);
        SessionDescription wider = party.answer(sdp(secure, VIDEO));
        assertThat(wider.media().get(0)).isEqualTo(first.media().get(0));
        assertThat(wider.lines().get(1).value())
                .isEqualTo(first.lines().get(1).value().replace(" 1 IN", " 2 IN"));
    }

    @Test
    void addsAndRemovesMediaInItsOwnOffers() {
        party.answer(sdp(AUDIO));
        party.offer(Set.of("audio", "video"));
        party.accept(sdp(AUDIO, VIDEO));
        assertThat(party.media()).containsExactly("audio", "video");

        assertThat(party.offer(Set.of("video")).media().get(0).port()).isZero();
        party.accept(sdp("m=audio 0 RTP/AVP 8", VIDEO));
        assertThat(party.media()).containsExactly("video");
        Rig.await("the audio's ports free", () -> rig.engine.ports().inUse() == 2);

        assertThat(party.offer(Set.of("audio", "video")).media()).hasSize(2).allMatch(stream -> stream.port() > 0);
    }

    @Test
    void rollsAnOfferBack() {
        party.answer(sdp(AUDIO));
        party.offer(Set.of("video"));
        party.rollBack();
        party.accept(sdp("m=audio 0 RTP/AVP 8", VIDEO));

        assertThat(party.media()).containsExactly("audio");
        assertThat(rig.engine.ports().inUse()).isEqualTo(2);
    }

    @Test
    void answersTheFirstUsableKeyUnderItsTag() {
        MediaDescription answer = party.answer(sdp(
                        "m=audio 9 RTP/SAVPF 8",
                        "a=crypto:1 F8_128_HMAC_SHA1_80 " + KEY,
                        "a=crypto:2 AES_CM_128_HMAC_SHA1_80 " + KEY + " UNENCRYPTED_SRTP",
                        "a=crypto:3 AES_CM_128_HMAC_SHA1_80 inline:c2hvcnQ=",
                        "a=crypto:4 AES_CM_128_HMAC_SHA1_32 " + KEY + "|2^31|1:1"))
                .media()
                .get(0);

        assertThat(answer.protocol()).isEqualTo("RTP/SAVPF");
        assertThat(answer.attributes("crypto"))
                .singleElement()
                .asString()
                .startsWith("4 AES_CM_128_HMAC_SHA1_32 inline:")
                .doesNotContain(KEY);
    }

    @ParameterizedTest
    @CsvSource({"SDES,0", "DTLS,0", "SDES_OPTIONAL,1"})
    void goesWithoutKeysOnlyWhereTheyWereOptional(Security security, int streams) {
        Party secure = rig.elsewhere(PartyOptions.DEFAULT.withSecurity(security), PartyListener.NONE);
        secure.offer(Set.of("audio"));
        secure.accept(sdp(AUDIO));

        assertThat(secure.streams()).hasSize(streams).allMatch(stream -> stream.security() == Security.NONE);
    }

    @Test
    void bundlesABrowsersStreamsOnOnePort() {
        SessionDescription answer = party.answer(sdp(
                "a=group:BUNDLE a v d",
                FINGERPRINT,
                "m=audio 9 UDP/TLS/RTP/SAVPF 9\na=mid:a\na=rtcp-mux\na=ice-ufrag:abcd\na=setup:actpass",
                "a=candidate:1 1 udp 1 0123.local 5000 typ host",
                "m=video 0 UDP/TLS/RTP/SAVPF 99\na=rtpmap:99 H264/90000\na=mid:v\na=bundle-only",
                "m=application 9 UDP/DTLS/SCTP webrtc-datachannel\na=mid:d"));
        int port = answer.media().get(0).port();

        assertThat(answer.media()).extracting(MediaDescription::port).containsExactly(port, port, 0);
        assertThat(answer.toString())
                .contains("a=ice-lite", "a=group:BUNDLE a v\r\n", "127.0.0.1 " + port + " typ host", "setup:passive");
    }

    @ParameterizedTest
    @CsvSource({"it fr de,fr", "DE-ch,de", "ja,de"})
    void answersWithTheCallersBestLanguageOrElseItsOwn(String asked, String given) {
        Party swiss =
                rig.elsewhere(PartyOptions.DEFAULT.withLanguages("audio", List.of("de", "fr")), PartyListener.NONE);
        MediaDescription answer =
                swiss.answer(sdp(AUDIO, "a=hlang-recv:" + asked)).media().get(0);

        assertThat(answer.hlangSend()).containsExactly(given);
        assertThat(answer.hlangRecv()).isEmpty();
        assertThat(swiss.offer().media().get(0).hlangRecv()).containsExactly("de", "fr");
    }

    @Test
    void refusesAStreamThatFindsNoPortOrComesAfterTheEnd() {
        List<PortPair> all = Stream.generate(rig.engine.ports()::take)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        assertThat(party.answer(sdp(AUDIO)).media().get(0).port()).isZero();

        all.forEach(PortPair::close);
        party.close();
        assertThat(party.answer(sdp(AUDIO)).media().get(0).port()).isZero();
    }

    @Test
    void takesSixteenParties() {
        IntStream.range(1, Conference.MAX_PARTIES).forEach(any -> rig.join());

        assertThatThrownBy(rig::join).hasMessageContaining("16 parties");
    }

    /** At the unspecified address, so that nothing is sent. */
    private static SessionDescription sdp(String... lines) {
        return Rig.sdp(lines).withAddress(new InetSocketAddress(0).getAddress());
    }
}
