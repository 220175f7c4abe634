package org.beacon112.media.audio;

/** Arithmetic on 16-bit samples. */
final class Pcm {
    private Pcm() {}

    static short clip(int value) {
        return (short) limit(value, Short.MIN_VALUE, Short.MAX_VALUE);
    }

    static int limit(int value, int least, int most) {
        return Math.max(least, Math.min(most, value));
    }
}
