package org.beacon112.media.audio;

/**
 * Codes frames of 20 ms, each way with a state of its own. All our codecs have 8,000 octets a second, one for each tick
 * of their RTP clock.
 */
interface Coder {
    int OCTETS = 160;

    void encode(short[] frame, byte[] octets);

    void decode(byte[] octets, short[] frame);
}
