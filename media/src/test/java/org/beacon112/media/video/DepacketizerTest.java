package org.beacon112.media.video;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;
import org.junit.jupiter.api.Test;

class DepacketizerTest {
    private static final byte[] SPS = {0x67, 1};
    private static final byte[] PPS = {0x68, 2};

    private final List<Picture> pictures = new ArrayList<>();
    private final Depacketizer depacketizer = new Depacketizer(pictures::add);
    private final Reorderer reorderer = new Reorderer(depacketizer::put, depacketizer::gap);
    private int sequence = 65_533;

    @Test
    void rejoinsFragmentsThatCameOutOfOrderAndTwice() {
        byte[] idr = slice(0x65, 9000);
        List<RtpPacket> packets = packets(1, SPS, PPS, idr);
        Collections.shuffle(packets.subList(1, packets.size()), new Random(1));

        packets.forEach(packet -> Collections.nCopies(2, packet).forEach(copy -> reorderer.put(copy, 0)));

        assertThat(packets).allMatch(packet -> packet.payloadLength() <= RtpSender.MAX_PAYLOAD);
        assertThat(pictures).hasSize(1);
        assertThat(pictures.get(0).units()).containsExactly(SPS, PPS, idr);
    }

    @Test
    void waitsAfterALossForAKeyFrameAndGivesItTheParameterSets() {
        List<RtpPacket> packets = packets(1, SPS, PPS, slice(0x65, 10));
        packets.addAll(packets(2, slice(0x41, 3000)));
        packets.remove(4);
        packets.addAll(packets(3, slice(0x41, 10)));
        packets.forEach(packet -> reorderer.put(packet, 0));
        reorderer.tick(100_000_000);
        assertThat(depacketizer.wantsKey()).isTrue();

        packets(4, slice(0x65, 10)).forEach(packet -> reorderer.put(packet, 0));

        assertThat(pictures).extracting(Picture::timestamp).containsExactly(1, 4);
        assertThat(pictures.get(1).units()).startsWith(SPS, PPS);
    }

    @Test
    void entersAnywhereOnceToldThatNoKeyFrameWillCome() {
        packets(1, SPS, PPS, slice(0x41, 10)).forEach(packet -> reorderer.put(packet, 0));
        depacketizer.stopWaiting();
        packets(2, slice(0x41, 10)).forEach(packet -> reorderer.put(packet, 0));
        packets(3, slice(0x41, 10)).forEach(packet -> reorderer.put(packet, 0));

        assertThat(pictures).extracting(Picture::entry).containsExactly(true, false);
        assertThat(pictures.get(0).units()).startsWith(SPS, PPS);
    }

    @Test
    void dropsAPictureOfMoreThanAMegabyte() {
        packets(1, SPS, PPS, slice(0x65, 1 << 20)).forEach(packet -> reorderer.put(packet, 0));

        assertThat(pictures).isEmpty();
    }

    @Property(seed = "112", tries = 300)
    void recoversFromAnyPayloads(@ForAll @Size(max = 20) List<@Size(max = 9) byte[]> payloads) {
        for (byte[] payload : payloads) {
            if (payload.length > 1) {
                payload[0] = (byte) (payload[0] < 0 ? Picture.STAP_A : Picture.FU_A);
            }
            reorderer.put(packet(payload.length == 5, 1, payload), 0);
        }
        byte[] idr = slice(0x65, 2000);

        packets(2, SPS, PPS, idr).forEach(packet -> reorderer.put(packet, 0));

        assertThat(pictures.get(pictures.size() - 1).units()).containsExactly(SPS, PPS, idr);
    }

    private static byte[] slice(int header, int length) {
        byte[] unit = new byte[length];
        new Random(length).nextBytes(unit);
        unit[0] = (byte) header;
        unit[1] = (byte) 0x88;
        return unit;
    }

    private List<RtpPacket> packets(int timestamp, byte[]... units) {
        List<RtpPacket> packets = new ArrayList<>();
        RtpSender collector = new RtpSender() {
            @Override
            public int ssrc() {
                return 1;
            }

            @Override
            public boolean ready() {
                return true;
            }

            @Override
            public void send(int type, boolean marker, int time, byte[] data, int offset, int length, int... csrcs) {
                packets.add(packet(marker, time, Arrays.copyOfRange(data, offset, offset + length)));
            }
        };
        new Picture(List.of(units), timestamp, false, false).send(collector, 99, timestamp);
        return packets;
    }

    private RtpPacket packet(boolean marker, int timestamp, byte[] payload) {
        ByteBuffer out = ByteBuffer.allocate(12 + payload.length);
        out.putShort((short) (marker ? 0x80e3 : 0x8063)).putShort((short) sequence++);
        return RtpPacket.of(out.putInt(timestamp).putInt(1).put(payload).array())
                .orElseThrow();
    }
}
