package org.beacon112.ejb.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonException;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a recording's {@code index.jsonl}, also one whose last line a killed node left unfinished. */
final class IndexReader {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final Pattern FILE = Pattern.compile("[a-z0-9-]+\\.[a-z0-9]+");

    private IndexReader() {}

    static Optional<Recording> read(Path directory, UUID id, Instant nodeStart) throws IOException {
        Path index = directory.resolve("index.jsonl");
        if (!Files.isRegularFile(index)) {
            return Optional.empty();
        }
        Map<String, List<JsonObject>> events = new String(Files.readAllBytes(index), UTF_8)
                .lines()
                .flatMap(line -> parse(line).stream())
                .collect(Collectors.groupingBy(event -> event.getString("event", "")));
        if (!events.containsKey("start")) {
            return Optional.empty();
        }
        JsonObject start = events.get("start").get(0);
        Instant startedAt = Instant.parse(start.getString("time"));
        Map<String, String> parties = new LinkedHashMap<>();
        events.getOrDefault("party", List.of())
                .forEach(party -> parties.put(party.getString("party"), party.getString("name")));
        Long end = first(events, "end");
        long written =
                Math.max(0, Duration.between(startedAt, lastWritten(directory)).toMillis());
        Recording.State unfinished =
                startedAt.isAfter(nodeStart) ? Recording.State.RECORDING : Recording.State.INTERRUPTED;
        return Optional.of(new Recording(
                id,
                start.getString("psap"),
                startedAt,
                end == null ? written : end,
                end == null ? unfinished : Recording.State.COMPLETE,
                first(events, "loss"),
                parties,
                tracks(directory, events)));
    }

    /** When the newest of its files was written. */
    static Instant lastWritten(Path directory) throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            return Instant.ofEpochMilli(files.mapToLong(file -> file.toFile().lastModified())
                    .max()
                    .orElse(directory.toFile().lastModified()));
        }
    }

    private static List<Recording.Track> tracks(Path directory, Map<String, List<JsonObject>> events) {
        List<Recording.Track> tracks = new ArrayList<>();
        for (Recording.Kind kind : Recording.Kind.values()) {
            for (JsonObject track : events.getOrDefault(kind.name().toLowerCase(Locale.ROOT), List.of())) {
                String name = track.getString("file", "");
                long bytes = FILE.matcher(name).matches()
                        ? directory.resolve(name).toFile().length()
                        : 0;
                if (bytes > 0) {
                    tracks.add(new Recording.Track(
                            kind, directory.resolve(name), at(track), bytes, track.getString("party", null)));
                }
            }
        }
        return tracks;
    }

    private static @Nullable Long first(Map<String, List<JsonObject>> events, String name) {
        return events.containsKey(name) ? at(events.get(name).get(0)) : null;
    }

    private static long at(JsonObject event) {
        return event.getJsonNumber("at").longValue();
    }

    private static Optional<JsonObject> parse(String line) {
        try (JsonReader reader = JSON.createReader(new StringReader(line))) {
            return Optional.of(reader.readObject());
        } catch (JsonException e) {
            return Optional.empty();
        }
    }
}
