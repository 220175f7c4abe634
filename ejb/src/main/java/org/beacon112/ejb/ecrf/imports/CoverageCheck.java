package org.beacon112.ejb.ecrf.imports;

import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Area;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.service.ServiceUrn;
import org.locationtech.jts.coverage.CoverageUnion;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;

/** Looks for gaps and overlaps among a layer's boundaries, service by service. */
final class CoverageCheck {
    private final Warnings warnings;
    private final Overlays overlays;
    private final Progress progress;
    private int steps;
    private int done;

    CoverageCheck(Warnings warnings, Duration budget, Progress progress) {
        this.warnings = warnings;
        this.overlays = new Overlays(budget);
        this.progress = progress;
    }

    void check(List<Boundary> boundaries) {
        findCivicOverlaps(boundaries);
        Map<ServiceUrn, List<Boundary>> byService = boundaries.stream()
                .filter(boundary -> !boundary.geometry().isEmpty())
                .collect(Collectors.groupingBy(
                        boundary -> boundary.mapping().service(), LinkedHashMap::new, Collectors.toList()));
        steps = 2 * boundaries.size();
        try {
            for (Map.Entry<ServiceUrn, List<Boundary>> service : byService.entrySet()) {
                check(service.getKey(), service.getValue());
            }
        } catch (TimeoutException | TopologyException e) {
            warnings.add(
                    Kind.INCOMPLETE,
                    "the layer is too large or intricate to be searched for all gaps and overlaps; there may be more");
        }
    }

    private void findCivicOverlaps(List<Boundary> boundaries) {
        Map<String, Boundary> byAddress = new HashMap<>();
        for (Boundary boundary : boundaries) {
            CivicAddress civic = boundary.civic();
            if (civic == null) {
                continue;
            }
            ServiceUrn service = boundary.mapping().service();
            Boundary first =
                    byAddress.putIfAbsent(service + Texts.slug(civic.elements().toString()), boundary);
            if (first != null
                    && !first.mapping().uri().equals(boundary.mapping().uri())) {
                warnings.add(
                        Kind.OVERLAP,
                        first.label() + " and " + boundary.label() + " lead to different URIs for " + service
                                + " at the same civic address: " + civic.describe());
            }
        }
    }

    private void check(ServiceUrn service, List<Boundary> boundaries) throws TimeoutException {
        List<Geometry> areas = boundaries.stream().map(Boundary::geometry).toList();
        double sum = boundaries.stream().mapToDouble(Boundary::squareMetres).sum();
        overlays.requireTime();
        Optional<Geometry> clean = cleanUnion(areas, sum);
        Geometry covered = clean.isPresent() ? clean.get() : union(areas);
        findGaps(service, covered);
        if (sum - new Area(covered).squareMetres() >= Patch.MIN_SQUARE_METRES) {
            findOverlaps(service, boundaries);
        }
        Strips.find(Area.polygons(covered), overlays, strip -> reportStrip(service, boundaries, strip));
    }

    /** The water between one boundary's own islands is no gap. */
    private void reportStrip(ServiceUrn service, List<Boundary> boundaries, Polygon strip) {
        List<Boundary> sides = boundaries.stream()
                .filter(boundary -> Strips.touches(strip, boundary.geometry()))
                .limit(2)
                .toList();
        if (sides.size() == 2) {
            report(
                    Kind.GAP,
                    "a strip between " + sides.get(0).label() + " and "
                            + sides.get(1).label() + " has no boundary for " + service,
                    strip);
        }
    }

    /** Where neighbours share their vertices, as in official data, inner edges simply cancel. That is far quicker. */
    private static Optional<Geometry> cleanUnion(List<Geometry> areas, double squareMetres) {
        if (areas.stream().mapToLong(Geometry::getNumPoints).sum() > Overlays.MAX_VERTICES) {
            return Optional.empty();
        }
        try {
            return Optional.of(CoverageUnion.union(areas.toArray(Geometry[]::new)))
                    .filter(union -> union.isValid()
                            && Math.abs(new Area(union).squareMetres() - squareMetres) < Patch.MIN_SQUARE_METRES);
        } catch (RuntimeException e) {
            // JTS promises nothing for areas that do not fit together.
            return Optional.empty();
        }
    }

    /** Joins neighbours first, so that inner edges vanish early. */
    private Geometry union(List<Geometry> parts) throws TimeoutException {
        if (parts.size() == 1) {
            step();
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
        return overlays.of(union(sorted.subList(0, half)), union(sorted.subList(half, sorted.size())), OverlayNG.UNION);
    }

    /** A gap is a hole in what is covered, less the islands in it. */
    private void findGaps(ServiceUrn service, Geometry covered) throws TimeoutException {
        List<Polygon> parts = Area.polygons(covered);
        for (Polygon part : parts) {
            for (int i = 0; i < part.getNumInteriorRing(); i++) {
                overlays.requireTime();
                Geometry gap = part.getFactory().createPolygon(part.getInteriorRingN(i));
                Envelope box = gap.getEnvelopeInternal();
                for (Polygon island : parts) {
                    if (box.covers(island.getEnvelopeInternal())) {
                        gap = overlays.of(gap, island, OverlayNG.DIFFERENCE);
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
            step();
            for (Object near : tree.query(first.geometry().getEnvelopeInternal())) {
                if (near instanceof Boundary second && first.number() < second.number()) {
                    report(
                            Kind.OVERLAP,
                            first.label() + " and " + second.label() + " overlap for " + service,
                            overlays.of(first.geometry(), second.geometry(), OverlayNG.INTERSECTION));
                }
            }
        }
    }

    private void report(Kind kind, String message, Geometry where) {
        Patch.of(where).ifPresent(patch -> warnings.add(kind, message, patch));
    }

    private void step() {
        progress.at(Progress.Stage.CHECKING, (double) ++done / steps);
    }
}
