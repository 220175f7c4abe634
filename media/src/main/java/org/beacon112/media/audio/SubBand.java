package org.beacon112.media.audio;

import java.util.stream.IntStream;

/** The adaptive predictor and scale factor of one band of ITU-T G.722. Comments name its blocks. */
final class SubBand {
    private static final int ZEROS = 6;
    private static final int[] POWERS = IntStream.range(0, 32)
            .map(i -> (int) Math.round(2048 * Math.pow(2, i / 32.0)))
            .toArray();

    private final int maxLogScale;
    private final int scaleShift;
    private final int[] zeros = new int[ZEROS];
    private final int[] differences = new int[ZEROS];
    private int pole1;
    private int pole2;
    private int partial1;
    private int partial2;
    private int reconstructed1;
    private int zeroEstimate;
    private int estimate;
    private int logScale;
    private int scale;

    private SubBand(int maxLogScale, int scaleShift) {
        this.maxLogScale = maxLogScale;
        this.scaleShift = scaleShift;
        rescale(0);
    }

    static SubBand lower() {
        return new SubBand(18_432, 8);
    }

    static SubBand higher() {
        return new SubBand(22_528, 10);
    }

    int estimate() {
        return estimate;
    }

    int scale() {
        return scale;
    }

    /** The difference that a quantizer's output level stands for. */
    int difference(int level) {
        return (scale * level) >> 15;
    }

    /** Moves on by one sample. */
    void adapt(int difference, int logStep) {
        rescale(logStep);
        int reconstructed = Pcm.clip(estimate + difference);
        adaptPoles(Pcm.clip(zeroEstimate + difference));
        // UPZERO, DELAYA and FILTEZ
        int gain = difference == 0 ? 0 : 128;
        int sum = 0;
        for (int i = ZEROS - 1; i >= 0; i--) {
            zeros[i] = Pcm.clip(((differences[i] ^ difference) < 0 ? -gain : gain) + ((zeros[i] * 32_640) >> 15));
            differences[i] = i == 0 ? difference : differences[i - 1];
            sum += weigh(zeros[i], differences[i]);
        }
        zeroEstimate = Pcm.clip(sum);
        // FILTEP and PREDIC
        estimate = Pcm.clip(Pcm.clip(weigh(pole1, reconstructed) + weigh(pole2, reconstructed1)) + zeroEstimate);
        reconstructed1 = reconstructed;
    }

    /** UPPOL2 and UPPOL1. */
    private void adaptPoles(int partial) {
        boolean likeLast = (partial ^ partial1) >= 0;
        int pull = Pcm.clip(pole1 * 4);
        int step = (Pcm.clip(likeLast ? -pull : pull) >> 7) + ((partial ^ partial2) >= 0 ? 128 : -128);
        pole2 = Pcm.limit(step + ((pole2 * 32_512) >> 15), -12_288, 12_288);
        int bound = 15_360 - pole2;
        pole1 = Pcm.limit((likeLast ? 192 : -192) + ((pole1 * 32_640) >> 15), -bound, bound);
        partial2 = partial1;
        partial1 = partial;
    }

    /** LOGSCL and SCALEL, or LOGSCH and SCALEH. */
    private void rescale(int logStep) {
        logScale = Pcm.limit(((logScale * 127) >> 7) + logStep, 0, maxLogScale);
        int power = POWERS[(logScale >> 6) & 31];
        int shift = scaleShift - (logScale >> 11);
        scale = (shift < 0 ? power << -shift : power >> shift) << 2;
    }

    private static int weigh(int coefficient, int value) {
        return (coefficient * Pcm.clip(2 * value)) >> 15;
    }
}
