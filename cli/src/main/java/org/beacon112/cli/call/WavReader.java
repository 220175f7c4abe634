package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.beacon112.media.audio.G711;

/**
 * Reads a WAV file as one channel of samples from -1 to 1: PCM of 8 to 32 bits, floats, A-law and µ-law, with any number
 * of channels. A length that is missing or too great, as recorders and pipes leave it, means "to the end".
 */
final class WavReader implements Closeable {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int EXTENSIBLE = 0xfffe;
    private static final int LOWEST_RATE = 1000;
    private static final int HIGHEST_RATE = 768_000;
    private static final int SKIP = 65_536;
    private static final int MOST_CHANNELS = 64;

    private final InputStream in;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int encoding;
    private int channels;
    private int rate;
    private int width;
    private long left;

    /** @throws IOException whose message completes "the file …" if it is no WAV file that can be played */
    WavReader(InputStream bytes) throws IOException {
        in = new BufferedInputStream(bytes);
        try {
            readHeader();
        } catch (IOException e) {
            in.close();
            throw e instanceof EOFException ? new IOException("ends before its sound begins", e) : e;
        }
    }

    int rate() {
        return rate;
    }

    private void readHeader() throws IOException {
        String start = new String(in.readNBytes(12), ISO_8859_1);
        if (!start.matches("(?s)(RIFF|RIFX|RF64|BW64)....WAVE")) {
            throw new IOException(start.isEmpty() ? "is empty" : "is not a WAV file; convert it to one");
        }
        order = start.startsWith("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        while (true) {
            String id = new String(take(4).array(), ISO_8859_1);
            long size = Integer.toUnsignedLong(take(4).getInt());
            if (id.equals("data")) {
                if (channels == 0) {
                    throw new IOException("has no format before its sound");
                }
                left = size == 0 || size == 0xffff_ffffL ? Long.MAX_VALUE : size;
                return;
            }
            int kept = id.equals("fmt ") ? (int) Math.min(size, 40) : 0;
            if (kept > 0) {
                readFormat(take(kept));
            }
            // By reading, since a pipe cannot skip.
            for (long rest = size - kept; rest > 0; rest -= SKIP) {
                take((int) Math.min(rest, SKIP));
            }
            skipPadding(size);
        }
    }

    /** A chunk of odd length is followed by a zero, which some writers forget. */
    private void skipPadding(long size) throws IOException {
        in.mark(1);
        if (size % 2 == 1 && in.read() != 0) {
            in.reset();
        }
    }

    private void readFormat(ByteBuffer format) throws IOException {
        if (format.limit() < 16) {
            throw new IOException("has a damaged header");
        }
        encoding = Short.toUnsignedInt(format.getShort(0));
        if (encoding == EXTENSIBLE && format.limit() >= 26) {
            encoding = Short.toUnsignedInt(format.getShort(24));
        }
        channels = Short.toUnsignedInt(format.getShort(2));
        rate = format.getInt(4);
        if (channels < 1 || channels > MOST_CHANNELS || rate < LOWEST_RATE || rate > HIGHEST_RATE) {
            throw new IOException("has " + channels + " channels at " + rate + " Hz, which cannot be played");
        }
        int bits = Short.toUnsignedInt(format.getShort(14));
        width = Math.max((bits + 7) / 8, Short.toUnsignedInt(format.getShort(12)) / channels);
        boolean known =
                switch (encoding) {
                    case PCM -> width >= 1 && width <= 4;
                    case FLOAT -> width == 4 || width == 8;
                    case A_LAW, MU_LAW -> width == 1;
                    default -> false;
                };
        if (!known) {
            throw new IOException("has format " + encoding + " with " + bits
                    + " bits; save it as PCM, floating point, A-law or µ-law");
        }
    }

    /** The next sample, mixed from all channels; NaN at the end. */
    double next() throws IOException {
        int length = width * channels;
        byte[] frame = left < length ? new byte[0] : in.readNBytes(length);
        if (frame.length < length) {
            return Double.NaN;
        }
        left -= length;
        ByteBuffer samples = ByteBuffer.wrap(frame).order(order);
        double sum = 0;
        while (samples.hasRemaining()) {
            double sample = sample(samples);
            sum += Double.isFinite(sample) ? sample : 0;
        }
        return sum / channels;
    }

    private double sample(ByteBuffer samples) {
        return switch (encoding) {
            case FLOAT -> width == 4 ? samples.getFloat() : samples.getDouble();
            case A_LAW -> G711.A_LAW.decode(samples.get()) / 32_768.0;
            case MU_LAW -> G711.MU_LAW.decode(samples.get()) / 32_768.0;
            default -> integer(samples) / (double) (1L << 31);
        };
    }

    /** At the top of 32 bits. Samples of one byte alone are unsigned. */
    private int integer(ByteBuffer samples) {
        int value = 0;
        for (int i = 0; i < width; i++) {
            int place = order.equals(ByteOrder.BIG_ENDIAN) ? 3 - i : 4 - width + i;
            value |= (samples.get() & 0xff) << (8 * place);
        }
        return width == 1 ? value ^ Integer.MIN_VALUE : value;
    }

    private ByteBuffer take(int length) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
