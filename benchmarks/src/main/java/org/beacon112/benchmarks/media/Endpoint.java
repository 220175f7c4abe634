package org.beacon112.benchmarks.media;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.Comparator;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One party's audio and text. Its audio is a tone whose level steps up with each packet, so that the listener can tell
 * an unbroken stream from a concealed gap even after decoding and mixing.
 */
final class Endpoint {
    private static final int SAMPLES = 160;
    private static final int LEVELS = 8;
    private static final double LOWEST = 1000;
    private static final double STEP = 1.4;
    private static final int PCMA = 8;
    private static final int T140 = 98;
    private static final int TICKS_A_CHARACTER = 15;
    private static final int LINE = 40;
    private static final byte CHARACTER = '~';
    private static final int HEADER = 12;
    private static final byte[][] FRAMES =
            IntStream.range(0, LEVELS).mapToObj(Endpoint::frame).toArray(byte[][]::new);

    final DatagramChannel audio = open();
    final DatagramChannel text = open();
    private final int ssrc = new Random().nextInt();
    private volatile @Nullable InetSocketAddress audioTarget;
    private volatile @Nullable InetSocketAddress textTarget;
    private int ticks;
    private int typed;
    private int lastLevel;

    Endpoint() throws IOException {}

    String sdp() {
        return "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\n"
                + ("m=audio " + audio.socket().getLocalPort() + " RTP/AVP 8\r\n")
                + ("m=text " + text.socket().getLocalPort() + " RTP/AVP 98\r\n")
                + "a=rtpmap:98 t140/1000\r\na=rtt-mixer\r\n";
    }

    void sendTo(String sdp) {
        audioTarget = target(sdp, "audio");
        textTarget = target(sdp, "text");
    }

    /** Every 20 ms. */
    void tick(ByteBuffer packet, Tally tally) throws IOException {
        ticks++;
        header(packet, PCMA, ticks, ticks * SAMPLES, ssrc).put(FRAMES[ticks % LEVELS]);
        audio.send(packet.flip(), audioTarget);
        tally.audioSent++;
        if (Math.floorMod(ticks + ssrc, TICKS_A_CHARACTER) == 0) {
            header(packet, T140, ++typed, ticks * 20, ~ssrc).put(CHARACTER);
            if (typed % LINE == 0) {
                packet.put("\u2028".getBytes(UTF_8));
            }
            text.send(packet.flip(), textTarget);
            tally.textSent++;
        }
    }

    void receive(DatagramChannel channel, ByteBuffer packet, Tally tally) {
        int start = HEADER + 4 * (packet.get(0) & 0x0f);
        if (channel.equals(text)) {
            for (int i = start; i < packet.limit(); i++) {
                tally.textReceived += packet.get(i) == CHARACTER ? 1 : 0;
            }
        } else if (packet.limit() - start == SAMPLES) {
            int peak = 1;
            for (int i = 80; i < 120; i++) {
                peak = Math.max(peak, Math.abs(expand(packet.get(start + i))));
            }
            int level = (int) Math.round(Math.log(peak / LOWEST) / Math.log(STEP));
            tally.audioUnbroken += level == (lastLevel + 1) % LEVELS ? 1 : 0;
            lastLevel = level;
        }
    }

    private static ByteBuffer header(ByteBuffer packet, int type, int sequence, int timestamp, int source) {
        return packet.clear()
                .putShort((short) (0x8000 | type))
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(source);
    }

    private static InetSocketAddress target(String sdp, String type) {
        Matcher line = Pattern.compile("m=" + type + " ([1-9]\\d*)").matcher(sdp);
        if (!line.find()) {
            throw new IllegalStateException("No " + type + " stream in:\n" + sdp);
        }
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(line.group(1)));
    }

    private static DatagramChannel open() throws IOException {
        DatagramChannel channel =
                DatagramChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
        channel.configureBlocking(false);
        return channel;
    }

    /** 20 ms of 400 Hz. */
    private static byte[] frame(int level) {
        byte[] frame = new byte[SAMPLES];
        for (int i = 0; i < SAMPLES; i++) {
            double sample = LOWEST * Math.pow(STEP, level) * Math.sin(2 * Math.PI * i / 20);
            frame[i] = IntStream.range(0, 256)
                    .boxed()
                    .min(Comparator.comparingDouble(code -> Math.abs(expand(code.byteValue()) - sample)))
                    .orElseThrow()
                    .byteValue();
        }
        return frame;
    }

    /** G.711 A-law. */
    private static int expand(byte code) {
        int bits = (code ^ 0x55) & 0xff;
        int segment = (bits >> 4) & 7;
        int magnitude = ((bits & 0x0f) << 4) + 8;
        magnitude = segment == 0 ? magnitude : (magnitude + 256) << (segment - 1);
        return bits >= 0x80 ? magnitude : -magnitude;
    }
}
