package org.beacon112.gis;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Decodes one geometry of a Shapefile or a GeoPackage. JTS's WKBReader would close and pad rings without saying so,
 * and know nothing of a limit.
 */
final class BinaryGeometry {
    private static final int MAX_DEPTH = 8;
    private static final int[] ENVELOPE_DOUBLES = {0, 4, 6, 6, 8};
    private static final int EMPTY_FLAG = 0x10;

    private final ByteBuffer in;
    private final String label;
    private final List<Polygon> polygons = new ArrayList<>();
    private final List<Geometry> points = new ArrayList<>();
    private final Set<String> repairs = new LinkedHashSet<>();
    private long verticesLeft;
    private @Nullable String otherType;

    enum Encoding {
        SHAPEFILE,
        GEOPACKAGE
    }

    private BinaryGeometry(ByteBuffer in, String label, long maxVertices) {
        this.in = in;
        this.label = label;
        this.verticesLeft = maxVertices;
    }

    /** @param bytes none for a feature without a geometry */
    static Feature feature(
            int number, Map<String, String> properties, Encoding encoding, byte[] bytes, long maxVertices)
            throws GisException {
        String label = Feature.label("feature " + number, properties);
        BinaryGeometry read = new BinaryGeometry(ByteBuffer.wrap(bytes), label, maxVertices);
        try {
            if (bytes.length > 0 && encoding == Encoding.SHAPEFILE) {
                read.shape();
            } else if (bytes.length > 0) {
                read.geoPackageBinary();
            }
        } catch (BufferUnderflowException e) {
            throw read.damaged();
        }
        Geometry geometry = read.result();
        return new Feature(number, label, properties, geometry, List.copyOf(read.repairs));
    }

    private Geometry result() throws GisException {
        if (polygons.isEmpty() && points.size() == 1 && otherType == null) {
            return points.get(0);
        }
        String other = otherType != null ? otherType : points.isEmpty() ? null : "MultiPoint";
        if (other != null && polygons.isEmpty()) {
            throw new GisException(label + ": " + Shapes.notAnArea(other));
        }
        if (other != null) {
            repairs.add("a " + other + " was left out");
        }
        return Shapes.polygons(polygons);
    }

    /** ESRI Shapefile Technical Description. Heights and measures follow all x and y, and are left unread. */
    private void shape() throws GisException {
        switch (in.order(ByteOrder.LITTLE_ENDIAN).getInt()) {
            case 0 -> {}
            case 1, 11, 21 -> addPoints(positions(1, 2));
            case 8, 18, 28 -> {
                skipDoubles(4);
                addPoints(positions(in.getInt(), 2));
            }
            case 5, 15, 25 -> shapePolygon();
            case 3, 13, 23 -> otherType = "LineString";
            case 31 -> otherType = "MultiPatch";
            default -> throw damaged();
        }
    }

    private void shapePolygon() throws GisException {
        skipDoubles(4);
        int parts = count(in.getInt(), Integer.BYTES);
        int[] starts = new int[parts + 1];
        starts[parts] = in.getInt();
        for (int i = 0; i < parts; i++) {
            starts[i] = in.getInt();
        }
        if (starts[0] != 0) {
            throw damaged();
        }
        List<LinearRing> rings = new ArrayList<>();
        for (int i = 0; i < parts; i++) {
            LinearRing ring = Shapes.ring(positions(starts[i + 1] - starts[i], 2), repairs);
            if (ring != null) {
                rings.add(ring);
            }
        }
        polygons.addAll(RingNesting.polygons(rings, repairs));
    }

    /** OGC GeoPackage: a header with an optional envelope, then well-known binary. */
    private void geoPackageBinary() throws GisException {
        if (in.get() != 'G' || in.get() != 'P') {
            throw damaged();
        }
        in.get();
        int flags = in.get();
        int envelope = (flags >> 1) & 7;
        in.getInt();
        if (envelope >= ENVELOPE_DOUBLES.length) {
            throw damaged();
        }
        skipDoubles(ENVELOPE_DOUBLES[envelope]);
        if ((flags & EMPTY_FLAG) == 0) {
            wellKnownBinary(0);
        }
    }

    private void wellKnownBinary(int depth) throws GisException {
        int code = in.order(in.get() == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN)
                .getInt();
        // Z and M are thousands in ISO's codes, and the two top bits in the older ones.
        int iso = code & 0x3fffffff;
        int dimensions = 2 + Integer.bitCount(iso / 1000) + Integer.bitCount(code >>> 30);
        if (depth > MAX_DEPTH || iso >= 4000) {
            throw damaged();
        }
        switch (iso % 1000) {
            case 1 -> addPoints(positions(1, dimensions));
            case 2 -> {
                positions(in.getInt(), dimensions);
                otherType = "LineString";
            }
            case 3 -> wellKnownPolygon(dimensions);
            case 4, 5, 6, 7, 12 -> {
                for (int left = count(in.getInt(), 1); left > 0; left--) {
                    wellKnownBinary(depth + 1);
                }
            }
            case 8, 9, 10, 11 ->
                throw new GisException(label + ": it is stored as curves. Export the layer with straight segments, for"
                        + " example with ogr2ogr -nlt CONVERT_TO_LINEAR");
            default -> throw damaged();
        }
    }

    private void wellKnownPolygon(int dimensions) throws GisException {
        int count = count(in.getInt(), Integer.BYTES);
        LinearRing shell = count == 0 ? null : Shapes.ring(positions(in.getInt(), dimensions), repairs);
        List<LinearRing> holes = new ArrayList<>();
        for (int i = 1; i < count; i++) {
            LinearRing hole = Shapes.ring(positions(in.getInt(), dimensions), repairs);
            if (hole != null) {
                holes.add(hole);
            }
        }
        if (shell != null) {
            polygons.add(Shapes.FACTORY.createPolygon(shell, holes.toArray(LinearRing[]::new)));
        }
    }

    private void addPoints(double[] xy) {
        for (int i = 0; i < xy.length && points.size() < 2; i += 2) {
            points.add(Shapes.point(xy[i], xy[i + 1]));
        }
    }

    private double[] positions(int count, int dimensions) throws GisException {
        verticesLeft -= count(count, dimensions * Double.BYTES);
        if (verticesLeft < 0) {
            throw Shapes.tooManyVertices();
        }
        double[] xy = new double[2 * count];
        for (int i = 0; i < xy.length; i++) {
            xy[i] = in.getDouble();
            if (!Double.isFinite(xy[i])) {
                throw damaged();
            }
            skipDoubles(i % 2 * (dimensions - 2));
        }
        return xy;
    }

    /** A count is believed only if the bytes for it are there. */
    private int count(int count, int bytesEach) throws GisException {
        if (count < 0 || count > in.remaining() / bytesEach) {
            throw damaged();
        }
        return count;
    }

    private void skipDoubles(int count) {
        for (int i = 0; i < count; i++) {
            in.getDouble();
        }
    }

    private GisException damaged() {
        return new GisException(label + ": its geometry is damaged. Export or copy the file again");
    }
}
