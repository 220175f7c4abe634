package org.beacon112.media.audio;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.media.Agreement;
import org.beacon112.media.RtpHandler;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** A party's {@code m=audio}: chooses the codec, and turns packets into the mixer's frames and back. */
public final class AudioStream implements RtpHandler {
    private static final PayloadFormat EVENTS = new PayloadFormat(101, Dtmf.ENCODING, Codec.CLOCK_RATE, "0-15");
    private static final PayloadFormat NOISE = new PayloadFormat(13, "CN", Codec.CLOCK_RATE, "");
    private static final int[] NO_SOURCES = {};

    /** So many lost frames are bridged by fading the last. */
    private static final int CONCEALED = 3;

    /** A codec at work in one direction. */
    private record Coding(Codec codec, Coder coder) {
        Coding(Codec codec) {
            this(codec, codec.newCoder());
        }
    }

    private final List<Codec> codecs;
    private final Consumer<Character> digits;
    private final Dtmf dtmf = new Dtmf();
    private final Map<Integer, Codec> receivable = new HashMap<>();
    private final Set<Integer> eventTypes = new HashSet<>();
    private final byte[] octets = new byte[Coder.OCTETS];
    private @Nullable RtpSender sender;
    private @Nullable Coding encoding;
    private @Nullable Coding decoding;
    private @Nullable JitterBuffer buffer;
    private int sendType;
    private int sendEventType = -1;
    private int timestamp = new SecureRandom().nextInt();
    private boolean sending;
    private int missed = CONCEALED;

    AudioStream(List<String> encodings, Consumer<Character> digits) {
        codecs = encodings.stream()
                .map(name -> Codec.valueOf(name.toUpperCase(Locale.ROOT)))
                .toList();
        this.digits = digits;
    }

    @Override
    public String type() {
        return MediaDescription.AUDIO;
    }

    @Override
    public MediaDescription offer(@Nullable MediaDescription current) {
        List<PayloadFormat> formats = new ArrayList<>(current == null ? List.of() : current.payloadFormats());
        Stream.concat(codecs.stream().map(Codec::format), Stream.of(EVENTS, NOISE))
                .forEach(format -> {
                    if (formats.stream().noneMatch(has -> has.is(format.encoding()) || has.type() == format.type())) {
                        formats.add(format);
                    }
                });
        formats.sort(Comparator.comparing(format -> Codec.of(format).isEmpty()));
        return describe(formats);
    }

    /** Takes the peer's first choice alone, so that both sides send the same. */
    @Override
    public Optional<MediaDescription> answer(MediaDescription offered) {
        return firstCodec(offered)
                .map(codec -> describe(Stream.of(Optional.of(codec), like(EVENTS, offered), like(NOISE, offered))
                        .flatMap(Optional::stream)
                        .toList()));
    }

    @Override
    public void start(Agreement agreement) {
        sender = agreement.sender();
        PayloadFormat chosen = firstCodec(agreement.remote()).orElseThrow();
        Codec codec = Codec.of(chosen).orElseThrow();
        if (encoding == null || encoding.codec() != codec) {
            encoding = new Coding(codec);
        }
        sendType = chosen.type();
        sendEventType =
                like(EVENTS, agreement.remote()).map(PayloadFormat::type).orElse(-1);
        receivable.clear();
        eventTypes.clear();
        for (MediaDescription side : List.of(agreement.remote(), agreement.local())) {
            side.payloadFormats().forEach(format -> Codec.of(format).ifPresent(c -> receivable.put(format.type(), c)));
            like(EVENTS, side).ifPresent(format -> eventTypes.add(format.type()));
        }
    }

    @Override
    public void receive(RtpPacket packet) {
        Codec codec = receivable.get(packet.payloadType());
        if (codec == null) {
            if (eventTypes.contains(packet.payloadType())) {
                dtmf.receive(packet).ifPresent(digits);
            }
            return;
        }
        if (buffer == null || decoding == null || decoding.codec() != codec) {
            decoding = new Coding(codec);
            buffer = new JitterBuffer(codec.silence());
        }
        buffer.put(packet.ssrc(), packet.timestamp(), packet.data(), packet.payloadOffset(), packet.payloadLength());
    }

    @Override
    public void stop() {
        sender = null;
        buffer = null;
        sendEventType = -1;
    }

    /** Sends a telephone event, if the peer takes them. */
    public void press(int event) {
        if (sendEventType >= 0) {
            dtmf.press(event);
        }
    }

    /** Puts the party's next 20 ms in the frame, which still holds the last; false where it is plain silence. */
    boolean read(short[] frame) {
        if (buffer != null && decoding != null && buffer.take(octets)) {
            decoding.coder().decode(octets, frame);
            missed = 0;
            return true;
        }
        if (missed == CONCEALED) {
            return false;
        }
        missed++;
        for (int i = 0; i < frame.length; i++) {
            frame[i] = (short) (missed == CONCEALED ? 0 : frame[i] / 2);
        }
        return true;
    }

    /** Sends silence too, which keeps NATs open and shows the peer that we are there. */
    void write(short[] frame) {
        timestamp += Coder.OCTETS;
        if (sender == null || encoding == null || (sendEventType >= 0 && dtmf.send(sender, sendEventType, timestamp))) {
            return;
        }
        boolean first = !sending;
        sending = sender.ready();
        if (sending) {
            encoding.coder().encode(frame, octets);
            sender.send(sendType, first, timestamp, octets, 0, octets.length, NO_SOURCES);
        }
    }

    private Optional<PayloadFormat> firstCodec(MediaDescription stream) {
        return stream.payloadFormats().stream()
                .flatMap(format -> Codec.of(format).filter(codecs::contains).stream()
                        .map(codec -> numbered(codec.format(), format.type())))
                .findFirst();
    }

    /** Our format, under the stream's payload type for it. */
    private static Optional<PayloadFormat> like(PayloadFormat ours, MediaDescription stream) {
        return stream.payloadFormats().stream()
                .filter(format -> format.is(ours.encoding()) && format.clockRate() == ours.clockRate())
                .map(format -> numbered(ours, format.type()))
                .findFirst();
    }

    private static PayloadFormat numbered(PayloadFormat format, int type) {
        return new PayloadFormat(type, format.encoding(), format.clockRate(), format.parameters());
    }

    private static MediaDescription describe(List<PayloadFormat> formats) {
        return MediaDescription.of(MediaDescription.AUDIO, formats).with("ptime", "20");
    }
}
