package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** The media of a test call: packets of sound and text that the PSAP is to send back (TS 103 479, 6.1.2.10; RFC 6849). */
public final class LoopbackMedia implements CallMedia, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(LoopbackMedia.class.getName());
    private static final int MIRRORED = 113;
    private static final int BURST = 25;
    private static final int INTERVAL_MS = 40;

    /**
     * What came of one stream.
     *
     * @param accepted whether the PSAP agreed to mirror it
     * @param held whether a packet came back after the time of holding
     */
    public record Echo(String type, boolean accepted, int packets, boolean held) {}

    private static final class Probe {
        final String type;
        final PayloadFormat format;
        final byte[] payload;
        final DatagramSocket socket;
        final AtomicInteger back = new AtomicInteger();
        volatile boolean accepted;
        volatile boolean bursting;
        volatile boolean held;

        Probe(String type, PayloadFormat format, byte[] payload, InetAddress local) throws IOException {
            this.type = type;
            this.format = format;
            this.payload = payload;
            socket = new DatagramSocket(0, local);
        }
    }

    private final List<Probe> probes = new CopyOnWriteArrayList<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Duration hold;
    private final UnaryOperator<InetSocketAddress> reach;
    private @Nullable SessionDescription offered;
    private boolean started;

    /** Sends its packets at once. */
    public LoopbackMedia() {
        this(Duration.ZERO, UnaryOperator.identity());
    }

    /**
     * @param hold a PSAP hangs up after three packets, so only two are sent until this time is over
     * @param reach where to send what the answer asks for at an address
     */
    public LoopbackMedia(Duration hold, UnaryOperator<InetSocketAddress> reach) {
        this.hold = hold;
        this.reach = reach;
    }

    @Override
    public SessionDescription firstOffer(InetAddress local) throws IOException {
        byte[] silence = new byte[160];
        Arrays.fill(silence, (byte) 0xd5);
        probes.add(new Probe(MediaDescription.AUDIO, new PayloadFormat(8, "PCMA", 8000, ""), silence, local));
        probes.add(new Probe(
                MediaDescription.TEXT, new PayloadFormat(98, "t140", 1000, ""), "\uFEFF".getBytes(UTF_8), local));
        Line connection = Line.connection(local);
        offered = new SessionDescription(
                List.of(
                        new Line('v', "0"),
                        new Line('o', "- 1 1 " + connection.value()),
                        new Line('s', "-"),
                        connection,
                        new Line('t', "0 0")),
                probes.stream().map(LoopbackMedia::describe).toList());
        return offered;
    }

    private static MediaDescription describe(Probe probe) {
        PayloadFormat mirrored = new PayloadFormat(MIRRORED, "rtploopback", probe.format.clockRate(), "");
        return MediaDescription.of(probe.type, List.of(probe.format, mirrored))
                .withPort(probe.socket.getLocalPort())
                .with("loopback", "rtp-pkt-loopback")
                .with("loopback-source");
    }

    @Override
    public SessionDescription offer() {
        return requireNonNull(offered);
    }

    @Override
    public void accept(SessionDescription answer) {
        if (started) {
            return;
        }
        started = true;
        for (Probe probe : probes) {
            answer.first(probe.type)
                    .filter(stream -> stream.has("loopback-mirror"))
                    .flatMap(answer::rtpAddress)
                    .map(reach)
                    .ifPresent(mirror -> {
                        probe.accepted = true;
                        Loop.daemon("call-echo", () -> count(probe)).start();
                        Loop.daemon("call-probe", () -> send(probe, mirror)).start();
                    });
        }
    }

    @Override
    public void rollBack() {
        // The offer never changes.
    }

    @Override
    public SessionDescription answer(SessionDescription offer) {
        return offer().withMedia(
                        offer.media().stream().map(MediaDescription::rejected).toList());
    }

    /** One for each stream that was offered. */
    public List<Echo> echoes() {
        return probes.stream()
                .map(probe -> new Echo(probe.type, probe.accepted, probe.back.get(), probe.held))
                .toList();
    }

    @Override
    public void close() {
        closed.countDown();
        probes.forEach(probe -> probe.socket.close());
    }

    private void send(Probe probe, InetSocketAddress mirror) {
        int ssrc = new SecureRandom().nextInt();
        int spaced = hold.isZero() ? 0 : 2;
        long elapsed = 0;
        try {
            for (int i = 0; i < spaced + BURST; i++) {
                probe.bursting = i >= spaced;
                ByteBuffer packet = ByteBuffer.allocate(12 + probe.payload.length)
                        .put((byte) 0x80)
                        .put((byte) probe.format.type())
                        .putShort((short) i)
                        .putInt((int) (elapsed * probe.format.clockRate() / 1000))
                        .putInt(ssrc)
                        .put(probe.payload);
                probe.socket.send(new DatagramPacket(packet.array(), packet.limit(), mirror));
                long pause = i < spaced ? hold.toMillis() / spaced : INTERVAL_MS;
                elapsed += pause;
                if (closed.await(pause, TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (IOException e) {
            LOG.fine("No more " + probe.type + " is sent: " + e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void count(Probe probe) {
        try {
            while (!probe.socket.isClosed()) {
                DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
                probe.socket.receive(packet);
                int from = packet.getLength() - probe.payload.length;
                if (from >= 12
                        && Arrays.equals(
                                Arrays.copyOfRange(packet.getData(), from, packet.getLength()), probe.payload)) {
                    probe.held = probe.bursting;
                    probe.back.incrementAndGet();
                }
            }
        } catch (IOException e) {
            LOG.fine("No more " + probe.type + " is received: " + e);
        }
    }
}
