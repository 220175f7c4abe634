package org.beacon112.ejb.ecrf;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.List;
import org.beacon112.ejb.ecrf.civic.CivicIndex;

/** Boundaries for one service, indexed by shape and by address. */
record Coverage(BoundaryIndex geodetic, CivicIndex<Boundary> civic) {
    /** @param boundaries in order of preference; the smaller of two areas goes first all the same */
    static Coverage of(List<Boundary> boundaries) {
        return new Coverage(
                new BoundaryIndex(boundaries.stream()
                        .filter(boundary -> !boundary.geometry().isEmpty())
                        .sorted(Comparator.comparingLong(boundary -> Math.round(boundary.squareMetres())))
                        .toList()),
                new CivicIndex<>(
                        boundaries.stream()
                                .filter(boundary -> boundary.civic() != null)
                                .toList(),
                        boundary -> requireNonNull(boundary.civic()),
                        boundary -> boundary.mapping().uri()));
    }
}
