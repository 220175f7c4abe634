package org.beacon112.it.psap;

import java.util.List;
import java.util.stream.IntStream;

/** Makes and measures tones, with no code of the product. */
final class Tones {
    static final List<Integer> ALL = List.of(440, 700, 1100);

    private static final int AMPLITUDE = 6000;

    private Tones() {}

    static short sample(int hertz, long index, int rate) {
        return (short) (AMPLITUDE * Math.sin(2 * Math.PI * hertz * index / rate));
    }

    /** Those of {@link #ALL} that have a quarter of their amplitude, in the mean over windows of 50 ms. */
    static List<Integer> in(short[] samples, int rate) {
        int window = rate / 20;
        return ALL.stream()
                .filter(hertz -> IntStream.range(0, samples.length / window)
                                .mapToDouble(n -> amplitude(samples, n * window, window, (double) hertz / rate))
                                .average()
                                .orElse(0)
                        > AMPLITUDE / 4.0)
                .toList();
    }

    private static double amplitude(short[] samples, int start, int length, double cyclesPerSample) {
        double real = 0;
        double imaginary = 0;
        for (int i = 0; i < length; i++) {
            real += samples[start + i] * Math.cos(2 * Math.PI * cyclesPerSample * i);
            imaginary += samples[start + i] * Math.sin(2 * Math.PI * cyclesPerSample * i);
        }
        return 2 * Math.hypot(real, imaginary) / length;
    }

    /** G.711's µ-law. */
    static byte compress(short sample) {
        int magnitude = Math.min(Math.abs(sample), 32_635) + 132;
        int exponent = 24 - Integer.numberOfLeadingZeros(magnitude);
        return (byte) ~((sample < 0 ? 0x80 : 0) | exponent << 4 | (magnitude >> (exponent + 3) & 15));
    }

    static short expand(byte code) {
        int magnitude = ((((~code & 15) << 3) + 132) << ((~code >> 4) & 7)) - 132;
        return (short) (code < 0 ? magnitude : -magnitude);
    }
}
