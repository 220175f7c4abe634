package org.beacon112.ejb.ecrf.imports;

import java.io.IOException;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beacon112.ejb.ecrf.Area;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.gis.Dataset;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.gis.crs.Crs;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;

/** Brings a file's coordinates to WGS 84, and refuses those that cannot mean what the file says. */
final class Placement {
    private static final String SWAPPED = "has its axes swapped. Export the file with longitude or easting first, or"
            + " give the option 'axes' the value yx. If the place is right as it is, give it the value xy";
    private static final double NEAR_DEGREES = 12;
    private static final Envelope DEGREES = new Envelope(-180, 180, -90, 90);
    private static final Envelope LV95 = new Envelope(2_300_000, 3_000_000, 950_000, 1_450_000);
    private static final Envelope LV03 = new Envelope(300_000, 1_000_000, -50_000, 450_000);

    private final @Nullable Crs crs;
    private final boolean swap;
    private final boolean axesStated;
    private final Envelope extent = new Envelope();
    private String firstPlace = "";

    private Placement(@Nullable Crs crs, Optional<String> axes) {
        this.crs = crs;
        swap = axes.filter("yx"::equals).isPresent();
        axesStated = axes.isPresent();
    }

    static Placement of(Dataset dataset, Options options) throws ImportException, GisException, IOException {
        Optional<String> stated = options.get("crs").isPresent() ? options.get("crs") : dataset.crs();
        return new Placement(stated.isPresent() ? Crs.of(stated.get()) : null, options.choice("axes", "xy", "yx"));
    }

    Optional<String> crsName() {
        return Optional.ofNullable(crs).map(Crs::name);
    }

    boolean isInDegrees() {
        return crs == null || crs.isGeographic();
    }

    /** The same polygons in WGS 84. */
    List<Polygon> polygons(Feature feature) throws GisException {
        Envelope box = feature.geometry().getEnvelopeInternal();
        if (!box.isNull()) {
            requirePlausible(feature, box);
        }
        List<Polygon> moved = new ArrayList<>();
        for (Polygon polygon : Area.polygons(feature.geometry())) {
            LinearRing[] holes = new LinearRing[polygon.getNumInteriorRing()];
            for (int i = 0; i < holes.length; i++) {
                holes[i] = ring(feature, polygon.getInteriorRingN(i));
            }
            moved.add(polygon.getFactory().createPolygon(ring(feature, polygon.getExteriorRing()), holes));
        }
        return moved;
    }

    Position position(Feature feature, double x, double y) throws GisException {
        requirePlausible(feature, new Envelope(x, x, y, y));
        Coordinate place = move(feature, x, y);
        return new Position(place.y, place.x);
    }

    /**
     * After the last feature. Latitude and longitude within ±90 are valid either way round, so what tells is where
     * the node's other data lies.
     */
    void check(List<Envelope> known, Warnings warnings) throws GisException {
        if (crs == null || extent.isNull()) {
            return;
        }
        Coordinate swapped = new Coordinate(extent.centre().y, extent.centre().x);
        if (!axesStated
                && crs.isGeographic()
                && known.stream().noneMatch(extent::intersects)
                && known.stream().anyMatch(area -> area.covers(swapped))) {
            throw new GisException(firstPlace + " is far from every live layer, and would lie in one the other way"
                    + " round, so the file " + SWAPPED);
        }
        if (!axesStated
                && crs.isGeographic()
                && known.stream().noneMatch(area -> isNear(area, extent))
                && known.stream().anyMatch(area -> isNear(area, new Envelope(swapped)))) {
            warnings.add(
                    Kind.CRS,
                    "the file may have its axes swapped, and need the option 'axes' with the value yx: far from every"
                            + " live layer, its middle is",
                    extent.centre());
        }
        if (!crs.hasKnownDatum()) {
            warnings.add(
                    Kind.CRS,
                    "the shift from " + crs.name()
                            + " to WGS 84 is not well known, so places may be off by up to hundreds of"
                            + " metres. Check one, or export the file in WGS 84");
        }
    }

    Envelope extent() {
        return extent;
    }

    private LinearRing ring(Feature feature, LinearRing ring) throws GisException {
        CoordinateSequence given = ring.getCoordinateSequence();
        double[] xy = new double[2 * given.size()];
        for (int i = 0; i < given.size(); i++) {
            Coordinate place = move(feature, given.getX(i), given.getY(i));
            xy[2 * i] = place.x;
            xy[2 * i + 1] = place.y;
        }
        return ring.getFactory().createLinearRing(new PackedCoordinateSequence.Double(xy, 2, 0));
    }

    private void requirePlausible(Feature feature, Envelope box) throws GisException {
        Crs system = system(feature, box.getMinX(), box.getMinY());
        double x = swap ? box.centre().y : box.centre().x;
        double y = swap ? box.centre().x : box.centre().y;
        if (!axesStated && system.looksSwapped(x, y)) {
            throw Texts.refusal(feature, describe(box.getMinX(), box.getMinY()) + " " + SWAPPED);
        }
        if (firstPlace.isEmpty() && !system.isGeographic() && DEGREES.covers(box)) {
            throw outside(feature, system, box.getMinX(), box.getMinY());
        }
    }

    private Coordinate move(Feature feature, double x, double y) throws GisException {
        Crs system = system(feature, x, y);
        Coordinate place = system.toWgs84(swap ? y : x, swap ? x : y).orElseThrow(() -> outside(feature, system, x, y));
        if (firstPlace.isEmpty()) {
            firstPlace = feature.label() + ": " + describe(x, y);
        }
        extent.expandToInclude(place);
        return place;
    }

    private Crs system(Feature feature, double x, double y) throws GisException {
        if (crs == null) {
            throw Texts.refusal(
                    feature,
                    "the file does not say which coordinate system " + describe(x, y) + " is in (a Shapefile's .prj is"
                            + " missing). Add that file, or " + giveCrs(x, y));
        }
        return crs;
    }

    private static GisException outside(Feature feature, Crs system, double x, double y) {
        return Texts.refusal(
                feature, describe(x, y) + " is not in " + system.name() + ". Correct it, or " + giveCrs(x, y));
    }

    private static boolean isNear(Envelope layer, Envelope place) {
        return !layer.isNull() && layer.distance(place) < NEAR_DEGREES;
    }

    private static String giveCrs(double x, double y) {
        String guess = DEGREES.covers(x, y)
                ? "; the numbers look like degrees, EPSG:4326"
                : LV95.covers(x, y)
                        ? "; the numbers look like Swiss LV95, EPSG:2056"
                        : LV03.covers(x, y) ? "; in Switzerland the numbers would be LV03, EPSG:21781" : "";
        return "give the system's EPSG code in the option 'crs'" + guess;
    }

    private static String describe(double x, double y) {
        DecimalFormat format = new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT));
        return "position [" + format.format(x) + ", " + format.format(y) + "]";
    }
}
