package org.beacon112.ejb.recording;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ArchiveTest {
    private static final Instant BEGAN = Instant.parse("2026-03-01T10:00:00Z");

    @TempDir
    Path root;

    private String killedAfter(Duration length, String name) throws IOException {
        Path directory = Files.createDirectory(root.resolve(name));
        Files.writeString(directory.resolve("index.jsonl"), """
                {"event":"start","at":0,"time":"%s","psap":"bern"}
                {"event":"audio","at":20,"file":"audio.wav"}
                {"event":"video","at":30,"file":"video-1.mp4","party":"p1"}
                {"event":"text","at":30,"file":"../other"}
                {"event":"par""".formatted(BEGAN));
        Files.writeString(directory.resolve("audio.wav"), "sound");
        Files.writeString(root.resolve("other"), "not a recording's");
        Files.setLastModifiedTime(directory.resolve("audio.wav"), FileTime.from(BEGAN.plus(length)));
        Files.setLastModifiedTime(directory.resolve("index.jsonl"), FileTime.from(BEGAN));
        Files.setLastModifiedTime(directory, FileTime.from(BEGAN));
        return name;
    }

    @Test
    void whatAKilledNodeHadWrittenIsListed() throws IOException {
        String id = killedAfter(Duration.ofSeconds(9), UUID.randomUUID().toString());
        Recording recording = new Archive(root, BEGAN.plusSeconds(60)).find(id).orElseThrow();
        assertThat(recording.state()).isEqualTo(Recording.State.INTERRUPTED);
        assertThat(recording.durationMs()).isEqualTo(9000);
        assertThat(recording.tracks()).map(Recording.Track::name).containsExactly("audio.wav");
        assertThat(new Archive(root, BEGAN.minusSeconds(60))
                        .find(id)
                        .orElseThrow()
                        .state())
                .isEqualTo(Recording.State.RECORDING);
        assertThat(new Archive(root, BEGAN).find("x/../" + id)).isEmpty();
    }

    @Test
    void erasesWhatEndedBeforeTheLimitAndNothingElse() throws IOException {
        killedAfter(Duration.ofMinutes(1), UUID.randomUUID().toString());
        String longCall = killedAfter(Duration.ofHours(2), UUID.randomUUID().toString());
        killedAfter(Duration.ZERO, "lost+found");
        assertThat(new Archive(root, BEGAN).erase(() -> BEGAN.plusSeconds(3600)))
                .isEqualTo(1);
        assertThat(root.toFile().list()).containsExactlyInAnyOrder(longCall, "lost+found", "other");
    }
}
