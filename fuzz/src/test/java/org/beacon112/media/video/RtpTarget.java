package org.beacon112.media.video;

import static org.beacon112.fuzz.Contract.require;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.beacon112.fuzz.Datagrams;
import org.beacon112.media.rtp.Rtcp;
import org.beacon112.media.rtp.RtpPacket;

/** Datagrams as RTCP, and as RTP that carries H.264. Nothing fails, and nothing is read from beyond a datagram. */
public final class RtpTarget implements Rtcp.Listener {
    private int told;

    private RtpTarget() {}

    public static boolean read(byte[] input) {
        RtpTarget target = new RtpTarget();
        Depacketizer pictures = new Depacketizer(target::picture);
        for (byte[] datagram : Datagrams.of(input)) {
            Rtcp.read(datagram, datagram.length, target);
            RtpPacket.of(datagram).ifPresent(packet -> {
                require(
                        packet.payloadLength() >= 0
                                && packet.payloadOffset() + packet.payloadLength() <= datagram.length,
                        "a payload lies within its datagram");
                require(Arrays.equals(packet.copy().payload(), packet.payload()), "a copy has the same payload");
                IntStream.range(0, packet.csrcCount()).forEach(packet::csrc);
                pictures.put(packet);
            });
        }
        return target.told > 0;
    }

    private void picture(Picture picture) {
        require(picture.units().stream().allMatch(unit -> unit.length > 0), "each unit has its header");
        told++;
    }

    @Override
    public void senderReport(int sender, int time, int packets) {
        told++;
    }

    @Override
    public void receiverReport(int sender) {
        told++;
    }

    @Override
    public void bye(int sender) {
        told++;
    }

    @Override
    public void pictureLost(int source) {
        told++;
    }
}
