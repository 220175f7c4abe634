package org.beacon112.media;

/** Sound to play: 16-bit mono at 16 kHz. Read on the conference's loop, so it must not block. */
public interface AudioSource {
    int RATE = 16_000;

    /** The samples of 20 ms. */
    int FRAME = 320;

    /** Fills the next frame; false once the sound has ended, and the frame is then not used. */
    boolean read(short[] frame);
}
