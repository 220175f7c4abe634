package org.beacon112.protocol.sdp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetSocketAddress;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SessionDescriptionTest {
    private static final String OFFER = """
            v=0
            o=phone 7 8 IN IP4 192.0.2.1
            s=Zürich
            c=IN IP4 192.0.2.1
            t=0 0
            a=sendonly
            y=unheard of
            m=audio 4000 RTP/AVP 8 96 97
            a=rtpmap:96 telephone-event/8000
            a=fmtp:96 0-15
            a=hlang-send:de-CH fr
            m=video 4002 RTP/AVPF 99
            c=IN IP6 2001:db8::1
            a=rtcp:5555 IN IP4 192.0.2.9
            a=rtpmap:99 H264/90000
            a=fmtp:99 profile-level-id=42e01f; Packetization-Mode=1
            a=inactive
            """.replace("\n", "\r\n");

    @Test
    void passesEveryByteThrough() throws SdpException {
        assertThat(SessionDescription.parse(OFFER.getBytes(UTF_8)).bytes()).isEqualTo(OFFER.getBytes(UTF_8));
    }

    @Test
    void letsAStreamOverrideTheSession() throws SdpException {
        SessionDescription sdp = SessionDescription.parse(OFFER);
        MediaDescription audio = sdp.first("audio").orElseThrow();
        MediaDescription video = sdp.first("video").orElseThrow();

        assertThat(sdp.direction(audio)).isEqualTo(Direction.SENDONLY);
        assertThat(sdp.rtcpAddress(audio)).contains(new InetSocketAddress("192.0.2.1", 4001));
        assertThat(sdp.direction(video)).isEqualTo(Direction.INACTIVE);
        assertThat(sdp.rtpAddress(video)).contains(new InetSocketAddress("2001:db8::1", 4002));
        assertThat(sdp.rtcpAddress(video)).contains(new InetSocketAddress("192.0.2.9", 5555));
    }

    @Test
    void readsFormatsAndLanguages() throws SdpException {
        List<MediaDescription> media = SessionDescription.parse(OFFER).media();

        assertThat(media.get(0).payloadFormats())
                .containsExactly(
                        new PayloadFormat(8, "PCMA", 8000, ""), new PayloadFormat(96, "telephone-event", 8000, "0-15"));
        assertThat(media.get(0).hlangSend()).containsExactly("de-CH", "fr");
        assertThat(media.get(1).payloadFormat("h264").orElseThrow().parameter("packetization-mode"))
                .contains("1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r", " \t\r\n", "\r\n\r\n", "\r\nno SDP line\r\n"})
    void readsAnyLineEndsAndAByteOrderMark(String end) throws SdpException {
        byte[] untidy = ((char) 0xfeff + OFFER.replace("\r\n", end)).getBytes(UTF_8);

        assertThat(SessionDescription.parse(untidy).bytes()).isEqualTo(OFFER.getBytes(UTF_8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "audio", "audio x RTP/AVP 0", "audio 70000 RTP/AVP 0", "audio -2 RTP/AVP 0", "audio 4 X"})
    void keepsTheRestAndThePlaceOfABrokenStream(String line) throws SdpException {
        assertThat(SessionDescription.parse("v=0\nm=" + line + "\nm=text 6 RTP/AVP 98")
                        .media())
                .extracting(MediaDescription::port)
                .containsExactly(0, 6);
    }

    @ParameterizedTest
    @ValueSource(strings = {"localhost", "0.0.0.0", "224.2.1.1/127", "1.2.3", "256.1.1.1", "::", "a:b", ""})
    void hasNoAddressButAUnicastLiteral(String host) throws SdpException {
        SessionDescription sdp = SessionDescription.parse("c=IN IP4 " + host + "\nm=audio 4000 RTP/AVP 0");

        assertThat(sdp.rtpAddress(sdp.media().get(0))).isEmpty();
    }

    @Test
    void rewritesAddressesButNotTheOldHold() throws SdpException {
        assertThat(SessionDescription.parse("c=IN IP4 192.0.2.1\nm=audio 4 RTP/AVP 0\nc=IN IP4 0.0.0.0")
                        .withAddress(new InetSocketAddress("198.51.100.1", 0).getAddress()))
                .hasToString("c=IN IP4 198.51.100.1\r\nm=audio 4 RTP/AVP 0\r\nc=IN IP4 0.0.0.0\r\n");
    }

    @Test
    void namesWhyItRefuses() {
        assertThatThrownBy(() -> SessionDescription.parse("hello")).hasMessageContaining("no session description");
        assertThatThrownBy(() -> SessionDescription.parse("m=\n".repeat(65))).hasMessageContaining("64 streams");
        assertThatThrownBy(() -> SessionDescription.parse(OFFER.repeat(400))).hasMessageContaining("65536 bytes");
    }

    @Property(seed = "112", tries = 500)
    void writesWhatItReadsBackWhateverTheDamage(@ForAll("damaged") String text) throws SdpException {
        SessionDescription sdp = SessionDescription.parse(text);

        assertThat(SessionDescription.parse(sdp.toString())).isEqualTo(sdp);
        for (MediaDescription stream : sdp.media()) {
            assertThat(stream.payloadFormats()).allMatch(format -> format.type() >= 0 && format.type() < 128);
            assertThat(sdp.rtcpAddress(stream).stream()).allMatch(address -> address.getPort() > 0);
            assertThat(stream.hlangSend()).allMatch(tag -> tag.matches("[A-Za-z0-9-]+"));
            assertThat(stream.rejected().formats()).hasSize(1);
        }
    }

    @Provide
    Arbitrary<String> damaged() {
        return Combinators.combine(
                        Arbitraries.integers().between(5, OFFER.length()),
                        Arbitraries.integers().between(0, 12),
                        Arbitraries.strings().withChars("\r\n\0 =:/-amc0918é").ofMaxLength(12))
                .as((at, cut, text) ->
                        new StringBuilder(OFFER).replace(at, at + cut, text).toString());
    }
}
