package org.beacon112.protocol.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Part;
import org.junit.jupiter.api.Test;

class RecordsTest {
    private record Mixed(
            String text,
            int count,
            Long large,
            double real,
            boolean flag,
            List<String> list,
            Map<Integer, TimeUnit> map,
            Set<Long> set) {}

    private record Enclosure(Part part) {}

    private record Foreign(Thread thread) {}

    @Property(tries = 200, seed = "112")
    void readsWhatItWrote(
            @ForAll String text,
            @ForAll int count,
            @ForAll long large,
            @ForAll double real,
            @ForAll boolean flag,
            @ForAll List<String> list,
            @ForAll Map<Integer, TimeUnit> map,
            @ForAll Set<Long> set) {
        Mixed value = new Mixed(text, count, large, real, flag, list, map, set);
        assertThat(Records.read(Records.write(value), Mixed.class)).isEqualTo(value);
    }

    @Test
    void keepsAlternativesNullsAndOddNumbers() {
        Position place = new Position(46.948, 7.447);
        Location location = new Location(
                new Shape.Multi(List.of(new Shape.Point(place), new Shape.Circle(place, 25))),
                null,
                "GPS",
                Instant.parse("2027-01-04T10:00:00.123456789Z"),
                null);
        Mixed odd = new Mixed(null, 0, null, Double.NaN, false, null, Map.of(), Set.of());

        assertThat(Records.read(Records.write(location), Location.class)).isEqualTo(location);
        assertThat(Records.read(Records.write(odd), Mixed.class)).isEqualTo(odd);
    }

    @Test
    void keepsABodysBytesAndFields() {
        Part part = Part.of("image/png", new byte[] {0, -1, 13, 10}).with("Content-ID", "<a@b>");

        Part read = Records.read(Records.write(new Enclosure(part)), Enclosure.class)
                .part();

        assertThat(read.fields()).isEqualTo(part.fields());
        assertThat(read.content()).isEqualTo(part.content());
    }

    @Test
    void readsWhatAnotherReleaseWrote() {
        assertThat(Records.read("[{\"text\":\"a\",\"later\":[1]}]".getBytes(UTF_8), Mixed.class))
                .isEqualTo(new Mixed("a", 0, null, 0, false, List.of(), Map.of(), Set.of()));
    }

    @Test
    void buildsOnlyWhatTheTypePermits() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Records.read("[{\"@\":\"java.lang.Thread\"}]".getBytes(UTF_8), Shape.class))
                .withMessageNotContaining("Thread");
        assertThatIllegalArgumentException().isThrownBy(() -> Records.write(new Foreign(Thread.currentThread())));
    }

    @Test
    void refusesEveryTruncation() {
        byte[] whole = Records.write(Location.of(new Shape.Circle(new Position(47, 8), 5)));
        for (int length = 0; length < whole.length; length++) {
            byte[] cut = Arrays.copyOf(whole, length);
            assertThatIllegalArgumentException().isThrownBy(() -> Records.read(cut, Location.class));
        }
    }
}
