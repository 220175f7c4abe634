package org.beacon112.media.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.util.Optional;
import java.util.Set;

/** What an MP4 file must repeat of an H.264 sequence parameter set (H.264, 7.3.2.1.1). */
record Sps(int width, int height) {
    private static final Set<Integer> HIGH_PROFILES = Set.of(44, 83, 86, 100, 110, 118, 122, 128, 244);
    private static final int LARGEST = 16_384;

    /** Absent if the unit is malformed. */
    static Optional<Sps> read(byte[] unit) {
        try {
            Sps sps = read(new Bits(unit));
            boolean plausible = sps.width > 0 && sps.height > 0 && sps.width <= LARGEST && sps.height <= LARGEST;
            return plausible ? Optional.of(sps) : Optional.empty();
        } catch (EOFException e) {
            return Optional.empty();
        }
    }

    private static Sps read(Bits bits) throws EOFException {
        int profile = bits.take(16) & 0xff;
        bits.take(16);
        bits.skip(1);
        if (HIGH_PROFILES.contains(profile)) {
            skipHighProfile(bits);
        }
        bits.skip(1);
        int pictureOrder = bits.golomb();
        if (pictureOrder == 0) {
            bits.skip(1);
        } else if (pictureOrder == 1) {
            bits.take(1);
            bits.skip(2);
            bits.skip(bits.golomb());
        }
        bits.skip(1);
        bits.take(1);
        int width = 16 * (bits.golomb() + 1);
        int rows = bits.golomb() + 1;
        int fields = 2 - bits.take(1);
        int height = 16 * fields * rows;
        bits.take(fields);
        if (bits.take(1) == 1) {
            width -= 2 * (bits.golomb() + bits.golomb());
            height -= 2 * fields * (bits.golomb() + bits.golomb());
        }
        return new Sps(width, height);
    }

    private static void skipHighProfile(Bits bits) throws EOFException {
        boolean fullChroma = bits.golomb() == 3;
        bits.take(fullChroma ? 1 : 0);
        bits.skip(2);
        bits.take(1);
        int lists = bits.take(1) * (fullChroma ? 12 : 8);
        for (int list = 0; list < lists; list++) {
            int scale = 8;
            for (int left = bits.take(1) * (list < 6 ? 16 : 64); left > 0 && scale != 0; left--) {
                int delta = bits.golomb();
                scale = (scale + (delta % 2 == 1 ? (delta + 1) / 2 : -delta / 2)) & 0xff;
            }
        }
    }

    private static final class Bits {
        private final byte[] bytes;
        private int position;

        /** Without the bytes that prevent a start code (7.4.1). */
        Bits(byte[] unit) {
            bytes = new String(unit, ISO_8859_1).replace("\0\0\3", "\0\0").getBytes(ISO_8859_1);
        }

        int take(int count) throws EOFException {
            if (count > 24 || position + count > 8 * bytes.length) {
                throw new EOFException();
            }
            int value = 0;
            for (int end = position + count; position < end; position++) {
                value = (value << 1) | ((bytes[position / 8] >> (7 - position % 8)) & 1);
            }
            return value;
        }

        int golomb() throws EOFException {
            int zeros = 0;
            while (take(1) == 0) {
                zeros++;
            }
            return take(zeros) + (1 << zeros) - 1;
        }

        void skip(int golombs) throws EOFException {
            for (int i = 0; i < golombs; i++) {
                golomb();
            }
        }
    }
}
