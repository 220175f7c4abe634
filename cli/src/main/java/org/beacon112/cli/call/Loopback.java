package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.beacon112.cli.chat.app.CallMedia;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** The media of a test call: packets of sound and text that the PSAP is to send back (TS 103 479, 6.1.2.10; RFC 6849). */
final class Loopback implements CallMedia, AutoCloseable {
    private static final int MIRRORED = 113;
    private static final int MOST_PACKETS = 25;
    private static final int INTERVAL_MS = 40;

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Probe(
            String type, PayloadFormat format, byte[] payload, DatagramSocket socket, AtomicInteger back) {}

    private final List<Probe> probes = new CopyOnWriteArrayList<>();
    private @Nullable SessionDescription offered;
    private boolean started;

    @Override
    public SessionDescription firstOffer(InetAddress local) throws IOException {
        byte[] silence = new byte[160];
        Arrays.fill(silence, (byte) 0xd5);
        add(MediaDescription.AUDIO, new PayloadFormat(8, "PCMA", 8000, ""), silence, local);
        add(MediaDescription.TEXT, new PayloadFormat(98, "t140", 1000, ""), "\uFEFF".getBytes(UTF_8), local);
        Line connection = Line.connection(local);
        offered = new SessionDescription(
                List.of(
                        new Line('v', "0"),
                        new Line('o', "- 1 1 " + connection.value()),
                        new Line('s', "-"),
                        connection,
                        new Line('t', "0 0")),
                probes.stream().map(Loopback::describe).toList());
        return offered;
    }

    private void add(String type, PayloadFormat format, byte[] payload, InetAddress local) throws IOException {
        probes.add(new Probe(type, format, payload, new DatagramSocket(0, local), new AtomicInteger()));
    }

    private static MediaDescription describe(Probe probe) {
        PayloadFormat mirrored =
                new PayloadFormat(MIRRORED, "rtploopback", probe.format().clockRate(), "");
        return MediaDescription.of(probe.type(), List.of(probe.format(), mirrored))
                .withPort(probe.socket().getLocalPort())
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
            answer.first(probe.type())
                    .filter(stream -> stream.has("loopback-mirror"))
                    .flatMap(answer::rtpAddress)
                    .ifPresent(mirror -> {
                        Background.start("call-echo", () -> count(probe));
                        Background.start("call-probe", () -> send(probe, mirror));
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

    private static void send(Probe probe, InetSocketAddress mirror) throws IOException, InterruptedException {
        int ssrc = new SecureRandom().nextInt();
        for (int i = 0; i < MOST_PACKETS; i++) {
            ByteBuffer packet = ByteBuffer.allocate(12 + probe.payload().length)
                    .put((byte) 0x80)
                    .put((byte) probe.format().type())
                    .putShort((short) i)
                    .putInt(i * INTERVAL_MS * (probe.format().clockRate() / 1000))
                    .putInt(ssrc)
                    .put(probe.payload());
            probe.socket().send(new DatagramPacket(packet.array(), packet.limit(), mirror));
            Thread.sleep(INTERVAL_MS);
        }
    }

    private static void count(Probe probe) throws IOException {
        while (!probe.socket().isClosed()) {
            DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
            probe.socket().receive(packet);
            int from = packet.getLength() - probe.payload().length;
            if (from >= 12
                    && Arrays.equals(Arrays.copyOfRange(packet.getData(), from, packet.getLength()), probe.payload())) {
                probe.back().incrementAndGet();
            }
        }
    }

    /** Says what came back. */
    void report(Screen screen) {
        for (Probe probe : probes) {
            if (probe.back().get() == 0) {
                screen.failure("No " + probe.type() + " came back from the PSAP.");
            } else {
                screen.note("loopback", "The PSAP sent back " + probe.back() + " " + probe.type() + " packets.");
            }
        }
    }

    @Override
    public void close() {
        probes.forEach(probe -> probe.socket().close());
    }
}
