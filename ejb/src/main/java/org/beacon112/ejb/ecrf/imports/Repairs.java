package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.beacon112.ejb.ecrf.Area;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.gis.Shapes;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Makes a feature's polygons valid, and says what that took. */
final class Repairs {
    /** No one draws an edge over so many degrees of longitude; it goes the other way round the Earth. */
    private static final double JUMP = 270;

    private Repairs() {}

    static Geometry valid(Feature feature, List<Polygon> polygons, Warnings warnings) throws GisException {
        Coordinate start = polygons.get(0).getCoordinate();
        feature.repairs()
                .forEach(repair -> warnings.add(
                        Kind.REPAIRED, feature.label() + ": " + repair + ", in the feature that begins", start));
        List<Polygon> parts = new ArrayList<>();
        for (Polygon polygon : polygons) {
            if (crossesAntimeridian(polygon)) {
                warnings.add(Kind.REPAIRED, feature.label() + ": split a polygon that crosses the antimeridian");
                parts.addAll(split(polygon));
            } else {
                parts.add(polygon);
            }
        }
        Geometry geometry = Shapes.polygons(parts);
        TopologyValidationError fault = new IsValidOp(geometry).getValidationError();
        Geometry valid = fault == null ? geometry : Shapes.polygons(Area.polygons(GeometryFixer.fix(geometry)));
        if (valid.isEmpty()) {
            throw Texts.refusal(feature, "its rings enclose no area. Draw it again, or remove it");
        }
        if (fault != null) {
            String cause = fault.getMessage().toLowerCase(Locale.ROOT);
            warnings.add(Kind.REPAIRED, feature.label() + ": repaired a fault (" + cause + ")", fault.getCoordinate());
        }
        return valid;
    }

    /** There and back again. An edge from 180° to -180° is the side of a polygon that spans the world. */
    private static boolean crossesAntimeridian(Polygon polygon) {
        CoordinateSequence shell = polygon.getExteriorRing().getCoordinateSequence();
        int jumps = 0;
        for (int i = 1; i < shell.size(); i++) {
            double step = Math.abs(shell.getX(i) - shell.getX(i - 1));
            jumps += step > JUMP && step < 360 ? 1 : 0;
        }
        return jumps > 0 && jumps % 2 == 0;
    }

    private static List<Polygon> split(Polygon polygon) {
        // Plain coordinates, which a filter can change.
        Geometry whole = new GeometryFactory().createGeometry(polygon);
        whole.apply((Coordinate at) -> at.x += at.x < 0 ? 360 : 0);
        whole.geometryChanged();
        Geometry fixed = GeometryFixer.fix(whole);
        List<Polygon> parts = new ArrayList<>();
        for (int west : new int[] {0, 180}) {
            Geometry half = whole.getFactory().toGeometry(new Envelope(west, west + 180, -90, 90));
            Geometry part = OverlayNGRobust.overlay(fixed, half, OverlayNG.INTERSECTION);
            parts.addAll(Area.polygons(
                    AffineTransformation.translationInstance(-2.0 * west, 0).transform(part)));
        }
        return parts;
    }
}
