package org.beacon112.media.rtp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class PacketsTest {
    @Test
    void findsThePayloadBetweenSourcesExtensionAndPadding() {
        RtpPacket packet = RtpPacket.of(HexFormat.of()
                        .parseHex("b1e2fffe" + "00000001" + "00000002" + "00000003" + "bede0001aabbccdd" + "2a"
                                + "000003"))
                .orElseThrow();

        assertThat(List.of(packet.payloadType(), packet.sequence(), packet.timestamp(), packet.ssrc(), packet.csrc(0)))
                .containsExactly(98, 65_534, 1, 2, 3);
        assertThat(packet.marker()).isTrue();
        assertThat(packet.copy().payload()).containsExactly(42);
    }

    @Property(seed = "112")
    void anRtpPayloadLiesInsideItsDatagram(
            @ForAll @IntRange(min = 0x80, max = 0xbf) int first, @ForAll @Size(min = 1, max = 80) byte[] datagram) {
        datagram[0] = (byte) first;

        assertThat(RtpPacket.of(datagram).stream())
                .allMatch(packet -> packet.payloadLength() >= 0
                        && packet.payloadOffset() >= RtpPacket.HEADER + 4 * packet.csrcCount()
                        && packet.payloadOffset() + packet.payloadLength() <= datagram.length);
    }

    @Property(seed = "112")
    void rtcpIsReadUpToTheDamage(@ForAll @IntRange(max = 99) int at, @ForAll byte damage, @ForAll boolean cut) {
        ByteBuffer out = ByteBuffer.allocate(100);
        Rtcp.senderReport(out, 1, 0, 77, 0, 0);
        Rtcp.canonicalName(out, 1, "a name of twenty-one.");
        Rtcp.pictureLoss(out, 1, 2);
        Rtcp.fullIntraRequest(out, 1, 3, 0);
        Rtcp.bye(out, 1);
        assertThat(read(out.array())).containsExactly("sent 77", "key 2", "key 3", "bye 1");

        out.put(at, damage);
        List<String> told = read(cut ? Arrays.copyOf(out.array(), at) : out.array());

        long whole = IntStream.of(28, 72, 92).filter(end -> end <= at).count();
        assertThat(told.stream().limit(whole))
                .isEqualTo(List.of("sent 77", "key 2", "key 3").subList(0, (int) whole));
    }

    private static List<String> read(byte[] compound) {
        List<String> told = new ArrayList<>();
        Rtcp.read(compound, compound.length, new Rtcp.Listener() {
            @Override
            public void senderReport(int sender, int time, int packets) {
                told.add("sent " + packets);
            }

            @Override
            public void receiverReport(int sender) {
                told.add("alive");
            }

            @Override
            public void bye(int sender) {
                told.add("bye " + sender);
            }

            @Override
            public void pictureLost(int source) {
                told.add("key " + source);
            }
        });
        return told;
    }
}
