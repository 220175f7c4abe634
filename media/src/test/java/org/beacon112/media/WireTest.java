package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.protocol.sdp.MediaDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a peer sees of audio, reports and test calls. */
class WireTest {
    private static final byte[] FRAME = new byte[160];

    @RegisterExtension
    final Rig rig = new Rig();

    private final Rig.Events events = new Rig.Events();

    @Test
    void sendsAnUnbrokenStreamReportsOnItAndSaysGoodbye() throws IOException {
        Party party = rig.join();
        Phone phone = rig.phone();
        phone.call(party, "audio %d RTP/AVP 8");
        for (int i = 0; i < 10; i++) {
            byte[] packet = phone.packet(8, false, 160 * i, FRAME);
            if (i != 4 && i != 7) {
                phone.send(packet);
            }
        }

        RtpPacket first = phone.rtp();
        RtpPacket second = phone.rtp();
        assertThat(first.marker()).isTrue();
        assertThat(second.sequence()).isEqualTo(first.sequence() + 1);
        assertThat(second.timestamp()).isEqualTo(first.timestamp() + 160);
        assertThat(second.payload()).hasSize(160).containsOnly(0xd5);

        ByteBuffer report = phone.rtcp(200);
        assertThat(report.getInt(4)).isEqualTo(first.ssrc());
        assertThat(report.getInt(24)).as("octets").isEqualTo(160 * report.getInt(20));
        assertThat(report.getInt(28)).isEqualTo(phone.ssrc);
        assertThat(report.getInt(32)).as("2 of 10 lost").isEqualTo((51 << 24) | 2);
        assertThat(report.getInt(36)).as("highest, past the wrap").isEqualTo(65_539);
        assertThat(party.streams().get(0).missing()).isEqualTo(2);

        party.close();
        assertThat(phone.rtcp(203).getInt(4)).isEqualTo(first.ssrc());
    }

    @Test
    void followsACallerBehindANat() throws IOException {
        Party party = rig.join();
        Phone outside = rig.phone();
        outside.aimAt(rig.phone().call(party, "audio %d RTP/AVP 0").port());

        outside.send(0, false, 0, FRAME);

        assertThat(outside.rtp().payloadType()).isZero();
    }

    @Test
    void tellsOfLostAudioAndOfItsReturn() throws IOException {
        Party party = rig.bridge.join(PartyOptions.DEFAULT.withLossTimeout(Duration.ofMillis(200)), events);
        Phone phone = rig.phone();
        phone.call(party, "audio %d RTP/AVP 8");

        events.await("lost audio");
        assertThat(party.streams().get(0).lost()).isTrue();
        phone.send(8, false, 0, FRAME);
        events.await("restored audio");
    }

    @ParameterizedTest
    @CsvSource({
        "rtp-pkt-loopback,encaprtp,112,16",
        "rtp-pkt-loopback,rtploopback,112,0",
        "rtp-media-loopback rtp-pkt-loopback,encaprtp,8,0",
        "rtp-start-loopback,other,8,0"
    })
    void mirrorsThreePacketsOfATestCall(String kinds, String format, int type, int header) throws IOException {
        Party party = rig.bridge.join(PartyOptions.DEFAULT.withLoopback(3), events);
        Phone phone = rig.phone();
        MediaDescription answer = phone.call(
                party,
                "audio %d RTP/AVP 8 112",
                "a=loopback:" + kinds,
                "a=loopback-source",
                "a=rtpmap:112 " + format + "/8000");
        assertThat(answer.has("loopback-mirror")).isTrue();
        assertThat(answer.attribute("loopback")).contains(kinds.replaceFirst(" .*", ""));

        for (byte i = 0; i < 5; i++) {
            phone.send(8, false, 160 * i, new byte[] {i, 42});
        }

        for (byte i = 0; i < 3; i++) {
            RtpPacket back = phone.rtp();
            assertThat(back.payloadType()).isEqualTo(type);
            assertThat(back.payload()).hasSize(header + 2).endsWith(i, 42);
        }
        events.await("looped");
        Rig.await("all five", () -> party.streams().get(0).received() == 5);
        assertThat(party.streams().get(0).sent()).isEqualTo(3);
    }
}
