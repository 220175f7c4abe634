package org.beacon112.media.rtp;

/** The sending half of an RTP stream, which numbers and protects the packets. For the conference's loop only. */
public interface RtpSender {
    /** The payload that passes tunnels without being fragmented. */
    int MAX_PAYLOAD = 1200;

    int ssrc();

    /** Whether the direction allows sending, and the peer's address and the keys are known. If not, packets are dropped. */
    boolean ready();

    void send(int payloadType, boolean marker, int timestamp, byte[] payload, int offset, int length, int... csrcs);
}
