package org.beacon112.ejb.recording;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What was recorded of a call. Times are milliseconds from its start.
 *
 * @param conversation the call's
 * @param lostFrom when the disk first failed to take something, if it did
 */
public record Recording(
        UUID conversation,
        String psap,
        Instant startedAt,
        long durationMs,
        State state,
        @Nullable Long lostFrom,
        Map<String, String> parties,
        List<Track> tracks) {

    public enum State {
        RECORDING,
        COMPLETE,
        /** The node stopped during the call. What it had written can be played. */
        INTERRUPTED
    }

    public enum Kind {
        AUDIO("audio/wav"),
        VIDEO("video/mp4"),
        TEXT("text/plain; charset=utf-8");

        private final String mediaType;

        Kind(String mediaType) {
            this.mediaType = mediaType;
        }

        public String mediaType() {
            return mediaType;
        }
    }

    /** @param party whose video it is */
    public record Track(
            Kind kind,
            Path file,
            long offsetMs,
            long bytes,
            @Nullable String party) {
        public String name() {
            return String.valueOf(file.getFileName());
        }
    }
}
