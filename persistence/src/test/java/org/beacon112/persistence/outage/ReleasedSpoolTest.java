package org.beacon112.persistence.outage;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beacon112.persistence.desk.Note;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.persistence.pemea.RoomTurn;
import org.beacon112.persistence.psap.Change;
import org.junit.jupiter.api.Test;

/** Records that a node has written. The file is never changed: an upgrade may find such records on the disk. */
class ReleasedSpoolTest {
    private static final Map<String, Class<?>> TYPES = Map.of(
            "conversation", Change.class,
            "room", RoomTurn.class,
            "note", Note.class,
            "location", StoredLocation.class,
            "configuration", Configuration.class);

    @Test
    void nothingOfThemIsLostInReading() throws Exception {
        List<Line> lines = new ArrayList<>();
        Line.split(
                Path.of(requireNonNull(getClass().getResource("version-1.spool"))
                        .toURI()),
                bytes -> lines.add(Line.parse(bytes).orElseThrow()));

        assertThat(lines).extracting(Line::kind).hasSameElementsAs(TYPES.keySet());
        for (Line released : lines) {
            Line now = Line.of(released.kind(), released.key(), released.value(TYPES.get(released.kind())));
            assertKept(json(released), json(now), released.kind());
        }
    }

    /** A later release may have more components. */
    private static void assertKept(JsonValue released, JsonValue now, String path) {
        if (released instanceof JsonObject object && now instanceof JsonObject other) {
            object.forEach((name, value) -> assertKept(value, other.get(name), path + "." + name));
        } else if (released instanceof JsonArray array
                && now instanceof JsonArray other
                && array.size() == other.size()) {
            IntStream.range(0, array.size()).forEach(i -> assertKept(array.get(i), other.get(i), path + "." + i));
        } else {
            assertThat(now).as(path).isEqualTo(released);
        }
    }

    private static JsonValue json(Line line) {
        return Json.createReader(new StringReader(line.content())).readValue();
    }
}
