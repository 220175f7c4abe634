package org.beacon112.media.audio;

import org.beacon112.media.AudioSource;

/** ITU-T G.722 at 64 kbit/s: two sub-bands, with six bits of ADPCM for the lower and two for the higher. */
final class G722Coder implements Coder {
    /** The even taps of the quadrature mirror filter. The odd ones are the same, backwards. */
    private static final int[] QMF = {3, -11, 12, 32, -210, 951, 3876, -805, 362, -156, 53, -11};

    private static final int HISTORY = 2 * QMF.length - 2;

    /** The upper ends of the lower band's first 29 intervals; the last has none. */
    private static final int[] DECISIONS = {
        35, 72, 110, 150, 190, 233, 276, 323, 370, 422, 473, 530, 587, 650, 714, 786, 858, 940, 1023, 1121, 1219, 1339,
        1458, 1612, 1765, 1980, 2195, 2557, 2919
    };

    /** The output level of each interval. */
    private static final int[] LEVELS = {
        136, 432, 728, 1040, 1360, 1688, 2032, 2400, 2776, 3168, 3576, 4008, 4464, 4944, 5456, 6000, 6576, 7192, 7856,
        8576, 9360, 10_232, 11_192, 12_280, 13_512, 14_984, 16_704, 19_008, 21_904, 24_808
    };

    /** By the upper four bits of the lower band's code, which alone feed its predictor. */
    private static final int[] COARSE_LEVELS = {
        0, -20_456, -12_896, -8968, -6288, -4240, -2584, -1200, 20_456, 12_896, 8968, 6288, 4240, 2584, 1200, 0
    };

    private static final int[] COARSE_STEPS = {
        -60, 3042, 1198, 538, 334, 172, 58, -30, 3042, 1198, 538, 334, 172, 58, -30, -60
    };
    private static final int HIGH_DECISION = 564;
    private static final int[] HIGH_LEVELS = {-7408, -1616, 7408, 1616};
    private static final int[] HIGH_STEPS = {798, -214, 798, -214};
    private static final int BAND_LIMIT = 16_384;

    private final Direction sending = new Direction();
    private final Direction receiving = new Direction();

    @Override
    public void encode(short[] frame, byte[] octets) {
        for (int i = 0; i < OCTETS; i++) {
            sending.filter(i, frame[2 * i], frame[2 * i + 1]);
            int low = quantizeLow(sending.lower, (sending.odd + sending.even) >> 14);
            int high = quantizeHigh(sending.higher, (sending.odd - sending.even) >> 14);
            sending.adapt(low, high);
            octets[i] = (byte) ((high << 6) | low);
        }
    }

    @Override
    public void decode(byte[] octets, short[] frame) {
        for (int i = 0; i < OCTETS; i++) {
            int lowCode = octets[i] & 0x3f;
            int highCode = (octets[i] >> 6) & 3;
            int low = reconstruct(receiving.lower, level(lowCode));
            int high = reconstruct(receiving.higher, HIGH_LEVELS[highCode]);
            receiving.adapt(lowCode, highCode);
            receiving.filter(i, low + high, low - high);
            frame[2 * i] = Pcm.clip(receiving.odd >> 11);
            frame[2 * i + 1] = Pcm.clip(receiving.even >> 11);
        }
    }

    private static int quantizeLow(SubBand band, int sample) {
        int error = Pcm.clip(sample - band.estimate());
        int magnitude = error < 0 ? ~error : error;
        int interval = 0;
        while (interval < DECISIONS.length && magnitude >= (DECISIONS[interval] * band.scale()) >> 12) {
            interval++;
        }
        if (error >= 0) {
            return 61 - interval;
        }
        return interval < 2 ? 63 - interval : 33 - interval;
    }

    private static int quantizeHigh(SubBand band, int sample) {
        int error = Pcm.clip(sample - band.estimate());
        boolean small = (error < 0 ? ~error : error) < (HIGH_DECISION * band.scale()) >> 12;
        return (error < 0 ? 0 : 2) + (small ? 1 : 0);
    }

    /** Codes 0 to 3 are never sent, and read as the smallest step down. */
    private static int level(int code) {
        if (code >= 62) {
            return -LEVELS[63 - code];
        }
        return code >= 32 ? LEVELS[61 - code] : -LEVELS[code < 4 ? 0 : 33 - code];
    }

    private static int reconstruct(SubBand band, int level) {
        return Pcm.limit(band.estimate() + band.difference(level), -BAND_LIMIT, BAND_LIMIT - 1);
    }

    /** The state of the encoder or of the decoder. */
    private static final class Direction {
        private final SubBand lower = SubBand.lower();
        private final SubBand higher = SubBand.higher();
        private final int[] line = new int[HISTORY + AudioSource.FRAME];
        private int even;
        private int odd;

        /** Puts a frame's next two values through the two halves of the filter. */
        void filter(int pair, int first, int second) {
            if (pair == 0) {
                System.arraycopy(line, AudioSource.FRAME, line, 0, HISTORY);
            }
            line[HISTORY + 2 * pair] = first;
            line[HISTORY + 2 * pair + 1] = second;
            even = 0;
            odd = 0;
            for (int k = 0; k < QMF.length; k++) {
                even += line[2 * (pair + k)] * QMF[k];
                odd += line[2 * (pair + k) + 1] * QMF[QMF.length - 1 - k];
            }
        }

        void adapt(int lowCode, int highCode) {
            lower.adapt(lower.difference(COARSE_LEVELS[lowCode >> 2]), COARSE_STEPS[lowCode >> 2]);
            higher.adapt(higher.difference(HIGH_LEVELS[highCode]), HIGH_STEPS[highCode]);
        }
    }
}
