package org.beacon112.media.text;

import static org.beacon112.fuzz.Contract.require;

import java.util.stream.IntStream;
import org.beacon112.fuzz.Datagrams;
import org.beacon112.media.rtp.RtpPacket;

/** Datagrams as real-time text, with redundancy and without, from a peer and from a mixer. Nothing fails, and the text is clean. */
public final class TextTarget implements TextReceiver.Listener {
    private static final int T140 = 98;
    private static final int RED = 100;
    private static final int INTERVAL_MS = 300;

    private final T140Decoder decoder = new T140Decoder();
    private final StringBuilder text = new StringBuilder();

    private TextTarget() {}

    public static boolean read(byte[] input) {
        String text = receive(input, false) + receive(input, true);
        require(
                text.chars()
                        .noneMatch(c -> c == T140Decoder.BOM || (Character.isISOControl(c) && "\b\t\n".indexOf(c) < 0)),
                "text holds no control but backspace, tab and line feed");
        return !text.isEmpty();
    }

    private static String receive(byte[] input, boolean mixer) {
        TextTarget target = new TextTarget();
        TextReceiver receiver = new TextReceiver(target);
        TextFormat format = new TextFormat(T140, RED, 2, TextFormat.DEFAULT_CPS, mixer);
        long now = 0;
        for (byte[] datagram : Datagrams.of(input)) {
            RtpPacket packet = RtpPacket.of(datagram).orElse(null);
            if (packet != null) {
                int[] sources =
                        IntStream.range(0, packet.csrcCount()).map(packet::csrc).toArray();
                receiver.received(
                        new TextPacket(
                                packet.payloadType(),
                                packet.marker(),
                                packet.sequence(),
                                packet.timestamp(),
                                packet.ssrc(),
                                sources,
                                packet.payload()),
                        format,
                        now);
            }
            now += INTERVAL_MS;
        }
        receiver.flush();
        return target.text.toString();
    }

    @Override
    public void block(long source, byte[] data) {
        text.append(decoder.decode(data));
    }

    @Override
    public void lost(long source) {
        decoder.reset();
    }
}
