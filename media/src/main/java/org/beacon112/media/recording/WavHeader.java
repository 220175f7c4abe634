package org.beacon112.media.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.beacon112.media.AudioSource;

/** The 44 bytes before the engine's sound in a WAV file: 16-bit PCM, mono, 16 kHz. */
public final class WavHeader {
    public static final int LENGTH = 44;

    /** What the header's 32 bits can count: 37 hours. */
    public static final long MOST_DATA = 0xffff_ff00L;

    private WavHeader() {}

    public static byte[] of(long dataBytes) {
        return ByteBuffer.allocate(LENGTH)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put("RIFF".getBytes(US_ASCII))
                .putInt((int) (dataBytes + LENGTH - 8))
                .put("WAVEfmt ".getBytes(US_ASCII))
                .putInt(16)
                .putShort((short) 1)
                .putShort((short) 1)
                .putInt(AudioSource.RATE)
                .putInt(2 * AudioSource.RATE)
                .putShort((short) 2)
                .putShort((short) 16)
                .put("data".getBytes(US_ASCII))
                .putInt((int) dataBytes)
                .array();
    }
}
