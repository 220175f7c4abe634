package org.beacon112.media.rtp;

/** A sender that can also ask its peer for a key frame. */
public interface FeedbackSender extends RtpSender {
    /** Sends a PLI (RFC 4585, 6.3.1). */
    void pictureLoss();

    /** Sends a FIR (RFC 5104, 4.3.1). */
    void fullIntraRequest();
}
