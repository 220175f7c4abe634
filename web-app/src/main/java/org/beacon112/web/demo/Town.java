package org.beacon112.web.demo;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.beacon112.protocol.location.Position;

/** A town in the demo's areas, with its rough centre. */
public record Town(String name, double lat, double lon) {
    /** The PSAPs' areas take turns, as do the simulated callers who go through the list. */
    public static final List<Town> ALL = List.of(
            new Town("Bern", 46.948, 7.447),
            new Town("Zürich", 47.377, 8.540),
            new Town("Genève", 46.204, 6.143),
            new Town("Thun", 46.758, 7.628),
            new Town("Luzern", 47.050, 8.309),
            new Town("Lausanne", 46.520, 6.633),
            new Town("Basel", 47.559, 7.588),
            new Town("Schaffhausen", 47.697, 8.635),
            new Town("Martigny", 46.103, 7.073),
            new Town("Neuchâtel", 46.992, 6.931),
            new Town("Glarus", 47.040, 9.068),
            new Town("Vallorbe", 46.712, 6.379),
            new Town("Brig", 46.316, 7.988),
            new Town("Andermatt", 46.636, 8.594));

    public static Town nearest(Position place) {
        return Collections.min(ALL, Comparator.comparingDouble(town -> place.metresTo(town.position())));
    }

    public Position position() {
        return new Position(lat, lon);
    }
}
