package org.beacon112.gis.crs;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.gis.GisException;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.Proj4jException;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** A coordinate reference system of the EPSG, with x east and y north as GIS files have them. Not thread-safe. */
public final class Crs {
    private static final String REMEDY = "Give its EPSG code in the option 'crs', or export the file in WGS 84";
    private static final String WGS_84 = "+proj=longlat +datum=WGS84 +no_defs";
    private static final Pattern CODE = Pattern.compile("(?i)(?:.*EPSG\\b(?:.*[:/#\\s])?)?(\\d{4,9})");
    private static final Pattern NAMED_WGS_84 = Pattern.compile("(?i).*(CRS:?84h?|WGS.?84)");
    /** WGS 84, or one of the modern datums that stay within about 2 m of it. */
    private static final Pattern NO_SHIFT =
            Pattern.compile("datum=(WGS84|NAD83)|nadgrids=@null|towgs84=0(,0)+ |ellps=(GRS80|WGS84)(?!.*towgs84)");

    /** A shift with rotations, or the Swiss or Greek one. Any other is an average over a country or a continent. */
    private static final Pattern GOOD_SHIFT =
            Pattern.compile("towgs84=(674\\.|(?!\\S*,0,0,0,0 ))|datum=(?!NAD27|carthage)");
    /** Proj4J or its catalogue puts these kilometres from where PROJ does. */
    private static final Set<Integer> MISPLACED = Set.of(
            2065, 3140, 3167, 3303, 3388, 3752, 3994, 4688, 4807, 4810, 4811, 4816, 4821, 4901, 5472, 5513, 5530, 5641,
            5880, 8044, 8045, 29101, 29871, 29872, 29873);

    /** And these from 30 m to 200 m, through their shift. */
    private static final Set<Integer> SHIFTED = Set.of(
            2399, 3330, 3331, 3332, 3334, 3833, 3837, 3838, 3844, 4179, 4281, 4806, 5520, 5631, 5670, 5671, 5680, 6990,
            6991, 7142, 28191, 28192);

    private final EpsgCatalogue.Entry entry;
    private final Projection projection;
    private final CoordinateTransform toWgs84;
    private final boolean unchanged;

    private Crs(EpsgCatalogue.Entry entry) throws GisException {
        this.entry = entry;
        if (MISPLACED.contains(entry.code())) {
            throw inconvertible();
        }
        try {
            CRSFactory factory = new CRSFactory();
            CoordinateReferenceSystem system = factory.createFromParameters(entry.name(), usable(entry.parameters()));
            projection = system.getProjection();
            toWgs84 = new BasicCoordinateTransform(system, factory.createFromParameters("WGS 84", WGS_84));
        } catch (Proj4jException | IllegalArgumentException | IllegalStateException e) {
            throw inconvertible();
        }
        unchanged = isGeographic() && hasNoShift(entry) && !entry.parameters().contains("+pm=");
    }

    /** @param text {@code EPSG:2056} in any usual spelling, or well-known text as in a .prj file */
    public static Crs of(String text) throws GisException {
        String stated = text.strip();
        if (stated.contains("[")) {
            return new Crs(identify(stated));
        }
        Matcher code = CODE.matcher(NAMED_WGS_84.matcher(stated).matches() ? "4326" : stated);
        // WGS 84 and ETRS89 with heights.
        String flat = code.matches() ? code.group(1).replaceFirst("^(4979|4937)$", "4326") : "";
        return new Crs(EpsgCatalogue.byCode(flat).orElseThrow(() -> unknown(stated)));
    }

    /** {@code EPSG:2056 (CH1903+ / LV95)} */
    public String name() {
        return entry.code() == 0 ? entry.name() : "EPSG:" + entry.code() + " (" + entry.name() + ")";
    }

    /** Whether its coordinates are degrees. */
    public boolean isGeographic() {
        return entry.parameters().contains("+proj=longlat");
    }

    /** Whether it is well known how its datum lies to WGS 84. If not, places may be off by hundreds of metres. */
    public boolean hasKnownDatum() {
        return entry.code() != 0
                && !SHIFTED.contains(entry.code())
                && (hasNoShift(entry)
                        || GOOD_SHIFT.matcher(usable(entry.parameters())).find());
    }

    /** Longitude and latitude; empty where the system has no such place. */
    public Optional<Coordinate> toWgs84(double x, double y) {
        if (isGeographic() && (Math.abs(x) > 180 || Math.abs(y) > 90)) {
            return Optional.empty();
        }
        if (unchanged) {
            return Optional.of(new Coordinate(x, y));
        }
        try {
            ProjCoordinate place = toWgs84.transform(new ProjCoordinate(x, y), new ProjCoordinate());
            // To a tenth of a millimetre: more digits would be noise in every export.
            return Math.abs(place.x) <= 180 && Math.abs(place.y) <= 90
                    ? Optional.of(new Coordinate(Math.rint(place.x * 1e9) / 1e9, Math.rint(place.y * 1e9) / 1e9))
                    : Optional.empty();
        } catch (Proj4jException | IllegalStateException e) {
            return Optional.empty();
        }
    }

    /** Whether the place is out of this system's reach, and would be well within it as y, x. */
    public boolean looksSwapped(double x, double y) {
        if (isGeographic()) {
            return Math.abs(y) > 90 && Math.abs(y) <= 180 && Math.abs(x) <= 90;
        }
        String method = entry.parameters().replaceFirst("\\+proj=(\\w+).*", "$1");
        double east = x / projection.getFromMetres();
        double north = y / projection.getFromMetres();
        double falseEasting = projection.getFalseEasting();
        if (method.matches("utm|e?tmerc")) {
            return Math.abs(east - falseEasting) > 2_000_000 && Math.abs(north - falseEasting) < 700_000;
        }
        double asGiven = Math.hypot(east - falseEasting, north - projection.getFalseNorthing());
        double swapped = Math.hypot(north - falseEasting, east - projection.getFalseNorthing());
        double reach = method.matches("somerc|sterea") ? 300_000 : 4_000_000;
        return asGiven > reach && swapped < asGiven / 2 && !method.equals("merc");
    }

    private GisException inconvertible() {
        return new GisException("coordinates in " + name() + " cannot be converted. Export the file in WGS 84");
    }

    /** Proj4J has no grids for NAD27, and shifts that are 300 m off for Austria's Ferro systems and 10 m for S-JTSK. */
    private static String usable(String parameters) {
        return parameters
                .replace("+datum=NAD27", "+ellps=clrk66")
                .replace("+ellps=bessel +towgs84=682,-203,480,0,0,0,0 +pm=ferro", "+datum=hermannskogel +pm=ferro")
                .replace("+towgs84=589,76,480,0,0,0,0", "+towgs84=570.8,85.7,462.8,4.998,1.587,5.261,3.56")
                .replaceAll("\\+(vunits|geoidgrids)=\\S+ ", "");
    }

    private static EpsgCatalogue.Entry identify(String text) throws GisException {
        Wkt system = Wkt.parse(text)
                .orElseThrow(() -> new GisException(
                        "the definition of the coordinate system (a Shapefile's .prj) is damaged. " + REMEDY))
                .horizontal();
        Optional<EpsgCatalogue.Entry> stated = system.epsgCode().flatMap(EpsgCatalogue::byCode);
        if (stated.isPresent()) {
            return stated.get();
        }
        Definition definition = Definition.of(system);
        List<EpsgCatalogue.Entry> alike = EpsgCatalogue.like(definition);
        if (!alike.isEmpty() && EpsgCatalogue.hasDatum(alike.get(0), definition)) {
            return alike.get(0);
        }
        // A datum by a name that we lack. On a modern ellipsoid it is nearly always as good as WGS 84.
        if (!alike.isEmpty() && alike.stream().allMatch(Crs::hasNoShift)) {
            return alike.get(0);
        }
        Optional<EpsgCatalogue.Entry> unlisted = Unlisted.of(system);
        if (unlisted.isPresent()) {
            return unlisted.get();
        }
        throw alike.isEmpty()
                ? unknown(system.name())
                : new GisException("the datum of the coordinate system '" + system.name() + "' is not known; it"
                        + " resembles EPSG:" + alike.get(0).code() + " ("
                        + alike.get(0).name() + "). " + REMEDY);
    }

    private static boolean hasNoShift(EpsgCatalogue.Entry entry) {
        return NO_SHIFT.matcher(entry.parameters()).find();
    }

    private static GisException unknown(String name) {
        return new GisException("the coordinate system '" + name.substring(0, Math.min(name.length(), 100))
                + "' is not known. " + REMEDY);
    }
}
