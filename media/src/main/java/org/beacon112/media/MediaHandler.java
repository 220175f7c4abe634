package org.beacon112.media;

import java.util.Optional;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/**
 * One party's stream of one media type. A plain handler owns its transport, and writes its own port and protocol; see
 * {@link RtpHandler} for the other kind.
 *
 * <p>{@link #offer}, {@link #answer} and {@link #accepts} are called on the signalling thread, and must change nothing
 * that a roll-back would have to undo. The rest is called on the conference's loop.
 */
public interface MediaHandler {
    /** The media type of the {@code m=} line. */
    String type();

    /**
     * What we offer.
     *
     * @param current our side of the agreement in force, whose payload types must be kept (RFC 3264, 8.3.2)
     */
    MediaDescription offer(@Nullable MediaDescription current);

    /** Our answer; empty to refuse the stream. */
    Optional<MediaDescription> answer(MediaDescription offered);

    /** Whether the answer to our offer is of use. */
    default boolean accepts(MediaDescription answer) {
        return answer(answer).isPresent();
    }

    /** Called once, before all else on the loop. */
    default void joined(Party party) {}

    /** Called when the stream is agreed, and again after each later offer and answer. */
    void start(Agreement agreement);

    /** Called every 20 ms between start and stop. */
    default void tick(long nanoTime) {}

    /** Called when a started stream is removed, or its party leaves. It may be started again. */
    void stop();

    /** Called once, last of all. */
    default void left() {}
}
