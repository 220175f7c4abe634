package org.beacon112.media;

/** How a stream is protected. */
public enum Security {
    NONE,
    /** SRTP with keys in the SDP (RFC 4568). */
    SDES,
    /** Keys offered under {@code RTP/AVP}, so that a peer without SRTP may answer in the clear (RFC 8643). */
    SDES_OPTIONAL,
    /** SRTP with keys from DTLS (RFC 5763). */
    DTLS,
    /** DTLS over ICE, with RTCP multiplexed. */
    WEBRTC
}
