package org.beacon112.web.recording;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.beacon112.ejb.recording.Recording;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** A recording as the API shows it. */
public record RecordingView(
        UUID conversation,
        String psap,
        String state,
        Instant startedAt,
        long durationMs,
        Instant expiresAt,
        @Nullable Long lostFromMs,
        Map<String, String> parties,
        List<Track> tracks) {

    public record Track(
            String kind,
            String file,
            String type,
            long offsetMs,
            long bytes,
            @Nullable String party) {}

    static RecordingView of(Recording recording, Instant expiresAt) {
        return new RecordingView(
                recording.conversation(),
                recording.psap(),
                Names.of(recording.state()),
                recording.startedAt(),
                recording.durationMs(),
                expiresAt,
                recording.lostFrom(),
                recording.parties(),
                recording.tracks().stream()
                        .map(track -> new Track(
                                Names.of(track.kind()),
                                track.name(),
                                track.kind().mediaType(),
                                track.offsetMs(),
                                track.bytes(),
                                track.party()))
                        .toList());
    }
}
