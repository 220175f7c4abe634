package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.simplify.TopologyPreservingSimplifier;

/** Collects an import's warnings, and keeps the largest of each kind. */
public final class Warnings {
    static final int MAX_OF_A_KIND = 100;

    /** An outline strays by at most this share of its extent. */
    private static final double OUTLINE_TOLERANCE = 1.0 / 200;

    private static final Comparator<Warning> LARGEST_FIRST =
            Comparator.comparing(Warning::squareMetres, Comparator.nullsFirst(Comparator.reverseOrder()));

    private final Map<Kind, List<Warning>> byKind = new EnumMap<>(Kind.class);
    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);

    public void add(Kind kind, String message) {
        add(new Warning(kind, message, null, null, null));
    }

    void add(Kind kind, String message, Coordinate at) {
        add(new Warning(kind, message + describe(at), new Position(at.y, at.x), null, null));
    }

    void add(Kind kind, String message, Patch patch) {
        Position at = patch.place();
        String details = describe(new Coordinate(at.lon(), at.lat()))
                + String.format(Locale.ROOT, " (%,d m²)", patch.squareMetres());
        add(new Warning(kind, message + details, at, patch.squareMetres(), patch.polygons()));
    }

    public List<Warning> toList() {
        List<Warning> kept = new ArrayList<>();
        byKind.forEach((kind, all) -> {
            trim(all);
            all.forEach(one -> kept.add(
                    new Warning(kind, one.message(), one.place(), one.squareMetres(), simplified(one.outline()))));
            int more = counts.getOrDefault(kind, 0) - all.size();
            if (more > 0) {
                String message = more + " more '" + kind.name().toLowerCase(Locale.ROOT) + "' warnings are not listed";
                kept.add(new Warning(Kind.INCOMPLETE, message, null, null, null));
            }
        });
        return List.copyOf(kept);
    }

    private void add(Warning warning) {
        counts.merge(warning.kind(), 1, Integer::sum);
        List<Warning> all = byKind.computeIfAbsent(warning.kind(), kind -> new ArrayList<>());
        all.add(warning);
        if (all.size() > 2 * MAX_OF_A_KIND) {
            trim(all);
        }
    }

    private static void trim(List<Warning> warnings) {
        warnings.sort(LARGEST_FIRST);
        warnings.subList(Math.min(MAX_OF_A_KIND, warnings.size()), warnings.size())
                .clear();
    }

    private static @Nullable Geometry simplified(@Nullable Geometry area) {
        return area == null
                ? null
                : TopologyPreservingSimplifier.simplify(
                        area, area.getEnvelopeInternal().maxExtent() * OUTLINE_TOLERANCE);
    }

    private static String describe(Coordinate at) {
        return String.format(Locale.ROOT, " at latitude %.6f, longitude %.6f", at.y, at.x);
    }
}
