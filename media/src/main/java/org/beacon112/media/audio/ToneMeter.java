package org.beacon112.media.audio;

import java.util.Arrays;
import org.beacon112.media.AudioSink;
import org.beacon112.media.AudioSource;

/** Measures the tones in the last half second that it was given, to prove an audio path. Safe for any thread. */
public final class ToneMeter implements AudioSink {
    /** An amplitude of about -33 dBov. */
    private static final double AUDIBLE = 1000;

    private static final int STEP_HERTZ = 5;

    private final short[] recent = new short[AudioSource.RATE / 2];

    @Override
    public synchronized void write(short[] frame) {
        System.arraycopy(recent, frame.length, recent, 0, recent.length - frame.length);
        System.arraycopy(frame, 0, recent, recent.length - frame.length, frame.length);
    }

    public synchronized void reset() {
        Arrays.fill(recent, (short) 0);
    }

    /** The strongest frequency, to 5 Hz; 0 where nothing is audible. */
    public double frequency() {
        return frequency(samples(), AudioSource.RATE);
    }

    /** The amplitude at a frequency, on the scale of the samples. */
    public double level(double hertz) {
        return level(samples(), AudioSource.RATE, hertz);
    }

    public boolean hears(double hertz) {
        return level(hertz) > AUDIBLE;
    }

    public static double frequency(short[] samples, int rate) {
        double strongest = 0;
        double most = AUDIBLE;
        for (int hertz = 100; hertz < rate / 2; hertz += STEP_HERTZ) {
            double level = level(samples, rate, hertz);
            if (level > most) {
                most = level;
                strongest = hertz;
            }
        }
        return strongest;
    }

    /** The mean of Goertzel's measure over windows of 50 ms, so that a jump in phase matters little. */
    public static double level(short[] samples, int rate, double hertz) {
        int window = rate / 20;
        int windows = samples.length / window;
        double factor = 2 * Math.cos(2 * Math.PI * hertz / rate);
        double sum = 0;
        for (int start = 0; start < windows * window; start += window) {
            double last = 0;
            double before = 0;
            for (int i = start; i < start + window; i++) {
                double next = samples[i] + factor * last - before;
                before = last;
                last = next;
            }
            sum += 2 * Math.sqrt(Math.max(0, last * last + before * before - factor * last * before)) / window;
        }
        return windows == 0 ? 0 : sum / windows;
    }

    private synchronized short[] samples() {
        return recent.clone();
    }
}
