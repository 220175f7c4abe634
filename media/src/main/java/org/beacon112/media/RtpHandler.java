package org.beacon112.media;

import java.util.Map;
import org.beacon112.media.rtp.RtpPacket;

/**
 * A stream that the engine carries by RTP. Its descriptions hold only the formats and their attributes: the engine adds
 * port, profile and keys.
 */
public interface RtpHandler extends MediaHandler {
    /** Takes a decrypted packet of an agreed payload type, in the order of arrival. The packet is used again. */
    void receive(RtpPacket packet);

    /** The names of the CSRCs in what we send, for RTCP (RFC 9071, 3.15). Each has at most 40 characters. */
    default Map<Integer, String> sourceNames() {
        return Map.of();
    }

    /** The peer has asked by RTCP for a key frame. */
    default void pictureLost() {}
}
