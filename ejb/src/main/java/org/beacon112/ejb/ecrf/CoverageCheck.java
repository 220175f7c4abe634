package org.beacon112.ejb.ecrf;

import java.time.Duration;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.ImportReport.Kind;
import org.beacon112.protocol.service.ServiceUrn;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** Looks for gaps and overlaps among a layer's boundaries, service by service. */
final class CoverageCheck {
    private static final double MIN_SQUARE_METRES = 1;
    /** One overlay cannot be interrupted, so its size is bounded instead. */
    private static final int MAX_OVERLAY_VERTICES = 1_000_000;

    private final Warnings warnings;
    private final Duration budget;
    private final long start = System.nanoTime();

    CoverageCheck(Warnings warnings, Duration budget) {
        this.warnings = warnings;
        this.budget = budget;
    }

    void check(List<Boundary> boundaries) {
        Map<ServiceUrn, List<Boundary>> byService = boundaries.stream()
                .collect(Collectors.groupingBy(
                        boundary -> boundary.mapping().service(), LinkedHashMap::new, Collectors.toList()));
        try {
            for (Map.Entry<ServiceUrn, List<Boundary>> service : byService.entrySet()) {
                check(service.getKey(), service.getValue());
            }
        } catch (TimeoutException | TopologyException e) {
            warnings.add(
                    Kind.INCOMPLETE,
                    "the layer is too large or intricate to be searched for all gaps and overlaps in "
                            + budget.toSeconds() + " s; there may be more");
        }
    }

    private void check(ServiceUrn service, List<Boundary> boundaries) throws TimeoutException {
        Geometry covered = union(boundaries.stream().map(Boundary::geometry).toList());
        findGaps(service, covered);
        double sum = boundaries.stream().mapToDouble(Boundary::squareMetres).sum();
        if (sum - new Area(covered).squareMetres() >= MIN_SQUARE_METRES) {
            findOverlaps(service, boundaries);
        }
    }

    /** Joins neighbours first, so that inner edges vanish early. */
    private Geometry union(List<Geometry> parts) throws TimeoutException {
        if (parts.size() == 1) {
            return parts.get(0);
        }
        Envelope extent = new Envelope();
        parts.forEach(part -> extent.expandToInclude(part.getEnvelopeInternal()));
        int axis = extent.getWidth() > extent.getHeight() ? Coordinate.X : Coordinate.Y;
        List<Geometry> sorted = parts.stream()
                .sorted(Comparator.comparingDouble(
                        part -> part.getEnvelopeInternal().centre().getOrdinate(axis)))
                .toList();
        int half = sorted.size() / 2;
        return overlay(union(sorted.subList(0, half)), union(sorted.subList(half, sorted.size())), OverlayNG.UNION);
    }

    /** A gap is a hole in what is covered, less the islands in it. */
    private void findGaps(ServiceUrn service, Geometry covered) throws TimeoutException {
        List<Polygon> parts = Area.polygons(covered);
        for (Polygon part : parts) {
            for (int i = 0; i < part.getNumInteriorRing(); i++) {
                requireTime();
                Geometry gap = part.getFactory().createPolygon(part.getInteriorRingN(i));
                Envelope box = gap.getEnvelopeInternal();
                for (Polygon island : parts) {
                    if (box.covers(island.getEnvelopeInternal())) {
                        gap = overlay(gap, island, OverlayNG.DIFFERENCE);
                    }
                }
                report(Kind.GAP, "no boundary of this layer for " + service + " covers an enclosed area", gap);
            }
        }
    }

    private void findOverlaps(ServiceUrn service, List<Boundary> boundaries) throws TimeoutException {
        STRtree tree = new STRtree();
        boundaries.forEach(boundary -> tree.insert(boundary.geometry().getEnvelopeInternal(), boundary));
        for (Boundary first : boundaries) {
            for (Object near : tree.query(first.geometry().getEnvelopeInternal())) {
                if (near instanceof Boundary second && first.number() < second.number()) {
                    report(
                            Kind.OVERLAP,
                            first.label() + " and " + second.label() + " overlap for " + service,
                            overlay(first.geometry(), second.geometry(), OverlayNG.INTERSECTION));
                }
            }
        }
    }

    private void report(Kind kind, String message, Geometry where) {
        double squareMetres = new Area(where).squareMetres();
        if (squareMetres >= MIN_SQUARE_METRES) {
            Polygon largest = Collections.max(Area.polygons(where), Comparator.comparingDouble(Polygon::getArea));
            warnings.add(kind, message, largest.getInteriorPoint().getCoordinate(), Math.round(squareMetres));
        }
    }

    private Geometry overlay(Geometry a, Geometry b, int operation) throws TimeoutException {
        requireTime();
        if (a.getNumPoints() + b.getNumPoints() > MAX_OVERLAY_VERTICES) {
            throw new TimeoutException();
        }
        return OverlayNGRobust.overlay(a, b, operation);
    }

    private void requireTime() throws TimeoutException {
        if (System.nanoTime() - start >= budget.toNanos()) {
            throw new TimeoutException();
        }
    }
}
