package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beacon112.ejb.ecrf.ImportReport.Kind;
import org.beacon112.ejb.ecrf.ImportReport.Warning;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/** Collects an import's warnings, and keeps the largest of each kind. */
final class Warnings {
    static final int MAX_OF_A_KIND = 100;

    private static final Comparator<Warning> LARGEST_FIRST =
            Comparator.comparing(Warning::squareMetres, Comparator.nullsFirst(Comparator.reverseOrder()));

    private final Map<Kind, List<Warning>> byKind = new EnumMap<>(Kind.class);

    void add(Kind kind, String message) {
        add(new Warning(kind, message));
    }

    void add(Kind kind, String message, Coordinate at, @Nullable Long squareMetres) {
        String size = squareMetres == null ? "" : String.format(Locale.ROOT, " (%,d m²)", squareMetres);
        String place = String.format(Locale.ROOT, " at latitude %.6f, longitude %.6f", at.y, at.x);
        add(new Warning(kind, message + place + size, new Position(at.y, at.x), squareMetres));
    }

    List<Warning> toList() {
        List<Warning> kept = new ArrayList<>();
        byKind.forEach((kind, all) -> {
            all.stream().sorted(LARGEST_FIRST).limit(MAX_OF_A_KIND).forEach(kept::add);
            if (all.size() > MAX_OF_A_KIND) {
                String name = kind.name().toLowerCase(Locale.ROOT);
                kept.add(new Warning(
                        Kind.INCOMPLETE,
                        (all.size() - MAX_OF_A_KIND) + " more '" + name + "' warnings are not listed"));
            }
        });
        return List.copyOf(kept);
    }

    private void add(Warning warning) {
        byKind.computeIfAbsent(warning.kind(), kind -> new ArrayList<>()).add(warning);
    }
}
