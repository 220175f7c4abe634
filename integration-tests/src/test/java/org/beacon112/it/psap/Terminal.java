package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Eventually;

/** A party's media on loopback: a tone in µ-law, and real-time text without redundancy. It shares no code with the product. */
public final class Terminal implements AutoCloseable {
    private static final int RATE = 8000;
    private static final int FRAME = 160;
    private static final int HEADER = 12;

    final BlockingQueue<byte[]> audioPackets = new ArrayBlockingQueue<>(16);

    private final DatagramSocket audio = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final DatagramSocket text = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    private final ScheduledExecutorService threads = Executors.newScheduledThreadPool(3);
    private final short[] heard = new short[RATE / 2];
    private final StringBuilder read = new StringBuilder();
    private final int ssrc = new Random().nextInt();
    private final int hertz;
    private volatile int audioPort;
    private volatile int textPort;
    private volatile int textType = 98;
    private int frames;
    private int blocks;

    @SuppressWarnings("FutureReturnValueIgnored") // they end with their sockets
    public Terminal(int hertz) throws IOException {
        this.hertz = hertz;
        threads.submit(() -> receive(audio, this::hear));
        threads.submit(() -> receive(text, this::read));
        threads.scheduleAtFixedRate(this::speak, 0, 20, TimeUnit.MILLISECONDS);
    }

    /** Its offer of speech alone. */
    public String voice() {
        return "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio "
                + audio.getLocalPort() + " RTP/AVP 0\r\na=rtcp-mux\r\n";
    }

    public String offer() {
        return voice() + textStream();
    }

    /** Takes the speech and the text of an offer, and refuses the rest. */
    String answer(String offer) {
        connect(offer);
        return voice()
                + Pattern.compile("m=(?!audio)(\\w+) (\\d+)( .*\r\n)")
                        .matcher(offer)
                        .results()
                        .map(line ->
                                line.group(1).equals("text") && !line.group(2).equals("0")
                                        ? textStream()
                                        : "m=" + line.group(1) + " 0" + line.group(3))
                        .collect(Collectors.joining());
    }

    public void connect(String description) {
        assertThat(description).contains("c=IN IP4 127.0.0.1");
        textType = number(description, "a=rtpmap:(\\d+) t140/").orElse(textType);
        textPort = number(description, "m=text (\\d+)").orElse(0);
        audioPort = number(description, "m=audio (\\d+)").orElse(0);
    }

    void fallSilent() {
        audioPort = 0;
    }

    /** The tones of the last half second. */
    synchronized List<Integer> tones() {
        return Tones.in(heard, RATE);
    }

    void awaitTones(Integer... expected) {
        Eventually.holds(() -> assertThat(tones()).containsExactlyInAnyOrder(expected));
    }

    public void type(String characters) {
        send(text, textPort, textType, ++blocks, blocks * 300, characters.getBytes(UTF_8));
    }

    /** Sends any bytes in place of speech and of text. */
    void garble(byte[] packet) throws IOException {
        audio.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), audioPort));
        text.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), textPort));
    }

    /** What has been written to it, with the erasures done and every line end as a line feed. */
    public synchronized String display() {
        return read.toString().replace("\uFEFF", "").replaceAll("\u2028|\r\n", "\n");
    }

    @Override
    public void close() {
        threads.shutdownNow();
        audio.close();
        text.close();
    }

    private String textStream() {
        return "m=text %d RTP/AVP %d\r\na=rtpmap:%d t140/1000\r\na=rtcp-mux\r\n"
                .formatted(text.getLocalPort(), textType, textType);
    }

    private static Optional<Integer> number(String description, String pattern) {
        return Pattern.compile(pattern)
                .matcher(description)
                .results()
                .findFirst()
                .map(found -> Integer.valueOf(found.group(1)));
    }

    private void speak() {
        byte[] frame = new byte[FRAME];
        for (int i = 0; i < FRAME; i++) {
            frame[i] = Tones.compress(Tones.sample(hertz, (long) frames * FRAME + i, RATE));
        }
        send(audio, audioPort, 0, frames, frames++ * FRAME, frame);
    }

    private void send(DatagramSocket socket, int port, int type, int sequence, int timestamp, byte[] payload) {
        byte[] packet = ByteBuffer.allocate(HEADER + payload.length)
                .put((byte) 0x80)
                .put((byte) type)
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(ssrc + type)
                .put(payload)
                .array();
        try {
            if (port != 0) {
                socket.send(new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private synchronized void hear(byte[] payload) {
        audioPackets.offer(payload);
        System.arraycopy(heard, payload.length, heard, 0, heard.length - payload.length);
        for (int i = 0; i < payload.length; i++) {
            heard[heard.length - payload.length + i] = Tones.expand(payload[i]);
        }
    }

    private synchronized void read(byte[] payload) {
        for (char character : new String(payload, UTF_8).toCharArray()) {
            if (character == '\b') {
                read.setLength(Math.max(0, read.length() - 1));
            } else {
                read.append(character);
            }
        }
    }

    private static int receive(DatagramSocket socket, Consumer<byte[]> payloads) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
        int count = 0;
        for (; !socket.isClosed(); count++) {
            socket.receive(packet);
            byte[] data = packet.getData();
            boolean rtcp = (data[1] & 0xFF) >= 200 && (data[1] & 0xFF) <= 207;
            if (!rtcp) {
                payloads.accept(Arrays.copyOfRange(data, HEADER + 4 * (data[0] & 15), packet.getLength()));
            }
        }
        return count;
    }
}
