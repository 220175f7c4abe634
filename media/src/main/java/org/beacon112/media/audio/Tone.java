package org.beacon112.media.audio;

import org.beacon112.media.AudioSource;

/** An endless sine tone, steady or with pauses. */
public final class Tone implements AudioSource {
    /** About -15 dBov, so that several mix without clipping. */
    private static final int AMPLITUDE = 8000;

    private final double hertz;
    private final int onSeconds;
    private final int cycleSeconds;
    private long sample;

    private Tone(double hertz, int onSeconds, int cycleSeconds) {
        this.hertz = hertz;
        this.onSeconds = onSeconds;
        this.cycleSeconds = cycleSeconds;
    }

    public static Tone of(double hertz) {
        return new Tone(hertz, 1, 1);
    }

    /** The ringing tone of most of Europe: 425 Hz for one second in five. */
    public static Tone waiting() {
        return new Tone(425, 1, 5);
    }

    @Override
    public boolean read(short[] frame) {
        for (int i = 0; i < frame.length; i++) {
            boolean on = sample / RATE % cycleSeconds < onSeconds;
            frame[i] = (short) (on ? AMPLITUDE * Math.sin(2 * Math.PI * hertz * sample / RATE) : 0);
            sample++;
        }
        return true;
    }
}
