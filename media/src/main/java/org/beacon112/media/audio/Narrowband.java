package org.beacon112.media.audio;

import java.util.stream.IntStream;
import org.beacon112.media.AudioSource;

/** G.711 at the mixer's 16 kHz, through a half-band filter each way. */
final class Narrowband implements Coder {
    /** The filter's odd taps on either side; the even ones are zero, but for the middle. */
    private static final int SIDE = 10;

    private static final int SHIFT = 14;
    private static final int[] TAPS = taps();

    private final G711 law;
    private final short[] narrow = new short[2 * SIDE + OCTETS];
    private final short[] wide = new short[4 * SIDE + AudioSource.FRAME];

    Narrowband(G711 law) {
        this.law = law;
    }

    @Override
    public void encode(short[] frame, byte[] octets) {
        System.arraycopy(wide, AudioSource.FRAME, wide, 0, 4 * SIDE);
        System.arraycopy(frame, 0, wide, 4 * SIDE, AudioSource.FRAME);
        for (int i = 0; i < OCTETS; i++) {
            int middle = 2 * (i + SIDE);
            int sum = wide[middle] << SHIFT;
            for (int k = 0; k < SIDE; k++) {
                sum += TAPS[k] * (wide[middle - 1 - 2 * k] + wide[middle + 1 + 2 * k]);
            }
            octets[i] = law.encode(Pcm.clip(sum >> (SHIFT + 1)));
        }
    }

    @Override
    public void decode(byte[] octets, short[] frame) {
        System.arraycopy(narrow, OCTETS, narrow, 0, 2 * SIDE);
        for (int i = 0; i < OCTETS; i++) {
            narrow[2 * SIDE + i] = law.decode(octets[i]);
        }
        for (int i = 0; i < OCTETS; i++) {
            int middle = i + SIDE;
            int sum = 0;
            for (int k = 0; k < SIDE; k++) {
                sum += TAPS[k] * (narrow[middle - k] + narrow[middle + 1 + k]);
            }
            frame[2 * i] = narrow[middle];
            frame[2 * i + 1] = Pcm.clip(sum >> SHIFT);
        }
    }

    /** The sinc function halfway between samples, under a Hamming window. */
    private static int[] taps() {
        return IntStream.range(0, SIDE)
                .map(k -> {
                    double x = Math.PI * (k + 0.5);
                    return (int) Math.round((1 << SHIFT) * Math.sin(x) / x * (0.54 + 0.46 * Math.cos(x / SIDE)));
                })
                .toArray();
    }
}
