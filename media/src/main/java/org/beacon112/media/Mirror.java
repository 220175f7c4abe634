package org.beacon112.media;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.media.rtp.Reception;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** Returns the first packets of a test call's stream (RFC 6849; TS 103 479, 6.1.2.10), whatever their format. */
final class Mirror implements RtpHandler {
    private static final String LOOPBACK = "loopback";
    private static final String PACKETS = "rtp-pkt-loopback";
    private static final String ENCAPSULATED = "encaprtp";
    private static final String DIRECT = "rtploopback";

    /** The last is of a draft of the RFC, which TS 103 479 still names. */
    private static final Set<String> KINDS = Set.of(PACKETS, "rtp-media-loopback", "rtp-start-loopback");

    private static final Map<String, PayloadFormat> OFFERED = Map.of(
            MediaDescription.AUDIO, new PayloadFormat(8, "PCMA", 8000, ""),
            MediaDescription.VIDEO, new PayloadFormat(102, "H264", 90_000, ""),
            MediaDescription.TEXT, new PayloadFormat(98, "t140", 1000, ""));

    private final String type;
    private final Runnable returnedAll;
    private final int origin = new SecureRandom().nextInt();
    private int left;
    private @Nullable RtpSender sender;
    private @Nullable PayloadFormat wrapping;

    private Mirror(String type, int packets, Runnable returnedAll) {
        this.type = type;
        this.left = packets;
        this.returnedAll = returnedAll;
    }

    /** One for each media type. The listener is told when all those in use have returned their packets. */
    static List<Mirror> forTestCall(int packets, PartyListener listener) {
        List<Mirror> mirrors = new ArrayList<>();
        for (String type : List.of(MediaDescription.AUDIO, MediaDescription.VIDEO, MediaDescription.TEXT)) {
            mirrors.add(new Mirror(type, packets, () -> {
                if (mirrors.stream().allMatch(mirror -> mirror.sender == null || mirror.left == 0)) {
                    listener.loopbackDone();
                }
            }));
        }
        return mirrors;
    }

    @Override
    public String type() {
        return type;
    }

    @Override
    public MediaDescription offer(@Nullable MediaDescription current) {
        if (current == null) {
            return MediaDescription.of(type, List.of(requireNonNull(OFFERED.get(type))));
        }
        return describe(current.payloadFormats(), current.attribute(LOOPBACK));
    }

    @Override
    public Optional<MediaDescription> answer(MediaDescription offered) {
        Optional<String> kind = offered.attributes(LOOPBACK).stream()
                .flatMap(value -> Stream.of(value.split("\\s+", -1)))
                .filter(KINDS::contains)
                .findFirst();
        List<PayloadFormat> formats = new ArrayList<>(offered.payloadFormats());
        formats.removeIf(Mirror::isWrapping);
        if (formats.isEmpty() || offered.has("loopback-mirror") || (offered.has(LOOPBACK) && kind.isEmpty())) {
            return Optional.empty();
        }
        wrappingOf(offered).filter(any -> kind.equals(Optional.of(PACKETS))).ifPresent(formats::add);
        return Optional.of(describe(formats, kind));
    }

    @Override
    public void start(Agreement agreement) {
        sender = agreement.sender();
        wrapping = wrappingOf(agreement.local()).orElse(null);
    }

    @Override
    public void receive(RtpPacket packet) {
        if (sender == null || left == 0) {
            return;
        }
        byte[] payload = packet.payload();
        if (wrapping == null) {
            sender.send(packet.payloadType(), packet.marker(), packet.timestamp(), payload, 0, payload.length);
        } else {
            int now = origin + Reception.ticks(System.nanoTime(), wrapping.clockRate());
            boolean direct = wrapping.is(DIRECT);
            byte[] looped = direct ? payload : encapsulate(packet, now);
            sender.send(wrapping.type(), direct && packet.marker(), now, looped, 0, looped.length);
        }
        if (--left == 0) {
            returnedAll.run();
        }
    }

    @Override
    public void stop() {
        sender = null;
    }

    /** RFC 6849, 7.1.2. RTP's version is also the code for "not fragmented"; the padding is left behind. */
    private static byte[] encapsulate(RtpPacket packet, int received) {
        int length = packet.payloadOffset() + packet.payloadLength();
        return ByteBuffer.allocate(Integer.BYTES + length)
                .putInt(received)
                .put((byte) (packet.data()[0] & ~0x20))
                .put(packet.data(), 1, length - 1)
                .array();
    }

    private MediaDescription describe(List<PayloadFormat> formats, Optional<String> kind) {
        MediaDescription stream = MediaDescription.of(type, formats);
        return kind.map(value -> stream.with(LOOPBACK, value).with("loopback-mirror"))
                .orElse(stream);
    }

    private static Optional<PayloadFormat> wrappingOf(MediaDescription stream) {
        return stream.payloadFormats().stream().filter(Mirror::isWrapping).findFirst();
    }

    private static boolean isWrapping(PayloadFormat format) {
        return format.is(ENCAPSULATED) || format.is(DIRECT);
    }
}
