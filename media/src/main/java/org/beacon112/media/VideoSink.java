package org.beacon112.media;

/**
 * Takes a party's H.264 on the conference's loop. At first and after a loss it waits for a key frame, or for two seconds
 * where the sender gives none.
 */
public interface VideoSink {
    /**
     * Must not block.
     *
     * @param annexB one access unit with start codes, the sink's to keep; a key frame has its SPS and PPS
     * @param ticks at 90 kHz, from the first frame
     */
    void frame(byte[] annexB, long ticks, boolean key);
}
