package org.beacon112.media;

import static java.util.Objects.requireNonNull;

import org.beacon112.media.rtp.RtpSender;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/**
 * What an offer and its answer settled for one stream.
 *
 * @param direction as we see it
 * @param offerer whether the offer was ours
 * @param rtp present for the stream of an {@link RtpHandler}
 */
public record Agreement(
        MediaDescription local,
        MediaDescription remote,
        SessionDescription remoteSession,
        Direction direction,
        boolean offerer,
        @Nullable RtpSender rtp) {

    public RtpSender sender() {
        return requireNonNull(rtp, "The stream is not carried by RTP");
    }
}
