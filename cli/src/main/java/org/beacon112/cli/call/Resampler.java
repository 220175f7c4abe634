package org.beacon112.cli.call;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.beacon112.media.AudioSource;

/** Brings a WAV file to the engine's rate with a windowed sinc, which also removes what that rate cannot carry. */
final class Resampler {
    private static final int ZERO_CROSSINGS = 16;
    private static final int STEPS = 512;
    private static final double[] KERNEL = IntStream.rangeClosed(0, ZERO_CROSSINGS * STEPS)
            .mapToDouble(step -> kernel((double) step / STEPS))
            .toArray();

    private final WavReader wav;
    private final double cutoff;
    private final int reach;
    private final double[] recent;
    private long samplesRead;
    private long samplesWritten;
    private boolean ended;

    Resampler(WavReader wav) {
        this.wav = wav;
        cutoff = wav.rate() <= AudioSource.RATE ? 1 : 0.95 * AudioSource.RATE / wav.rate();
        reach = (int) (ZERO_CROSSINGS / cutoff);
        recent = new double[2 * reach + 2];
    }

    /** Fills a frame, the last one with silence at its end. False when the file has ended. */
    boolean read(short[] frame) throws IOException {
        for (int i = 0; i < frame.length; i++) {
            double position = (double) samplesWritten * wav.rate() / AudioSource.RATE;
            readUpTo((long) position + reach);
            if (position >= samplesRead) {
                Arrays.fill(frame, i, frame.length, (short) 0);
                return i > 0;
            }
            frame[i] = (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(32_768 * at(position))));
            samplesWritten++;
        }
        return true;
    }

    private void readUpTo(long index) throws IOException {
        while (!ended && samplesRead <= index) {
            double sample = wav.next();
            ended = Double.isNaN(sample);
            if (!ended) {
                recent[(int) (samplesRead++ % recent.length)] = sample;
            }
        }
    }

    private double at(double position) {
        double sum = 0;
        long last = Math.min((long) position + reach, samplesRead - 1);
        for (long i = Math.max(0, (long) position - reach + 1); i <= last; i++) {
            int step = (int) Math.round(Math.abs(i - position) * cutoff * STEPS);
            sum += recent[(int) (i % recent.length)] * KERNEL[step];
        }
        return sum * cutoff;
    }

    private static double kernel(double x) {
        double angle = Math.PI * x / ZERO_CROSSINGS;
        double blackman = 0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
        return x == 0 ? 1 : blackman * Math.sin(Math.PI * x) / (Math.PI * x);
    }
}
