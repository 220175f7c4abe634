package org.beacon112.media;

/** Takes a frame of {@link AudioSource}'s form every 20 ms, silent ones too, on the conference's loop. */
public interface AudioSink {
    /** Must not block, nor keep or change the array. */
    void write(short[] frame);
}
