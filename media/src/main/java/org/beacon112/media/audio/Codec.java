package org.beacon112.media.audio;

import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.sdp.PayloadFormat;

/** The audio codecs, with their static payload types (RFC 3551, 6). */
enum Codec {
    PCMU(0, 0xff),
    PCMA(8, 0xd5),
    /** Sampled at 16 kHz, though its RTP clock has 8 kHz (4.5.2). */
    G722(9, 0xfa);

    static final int CLOCK_RATE = 8000;

    private final int payloadType;
    private final int silence;

    Codec(int payloadType, int silence) {
        this.payloadType = payloadType;
        this.silence = silence;
    }

    static Optional<Codec> of(PayloadFormat format) {
        return Stream.of(values())
                .filter(codec -> format.is(codec.name()) && format.clockRate() == CLOCK_RATE)
                .findFirst();
    }

    PayloadFormat format() {
        return new PayloadFormat(payloadType, name(), CLOCK_RATE, "");
    }

    /** The octet nearest to silence. */
    byte silence() {
        return (byte) silence;
    }

    Coder newCoder() {
        return switch (this) {
            case PCMU -> new Narrowband(G711.MU_LAW);
            case PCMA -> new Narrowband(G711.A_LAW);
            case G722 -> new G722Coder();
        };
    }
}
