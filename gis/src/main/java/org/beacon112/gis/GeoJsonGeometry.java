package org.beacon112.gis;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/**
 * Collects one feature's geometry. Members come in any order, so the nesting of the arrays says what they are, and a
 * fault is kept until the feature's name is known.
 */
final class GeoJsonGeometry {
    private static final int POSITION = 1;
    private static final int RING = 2;
    private static final int POLYGON = 3;

    private final JsonParser json;
    private final long maxVertices;
    private final List<Polygon> polygons = new ArrayList<>();
    private final List<LinearRing> rings = new ArrayList<>();
    private final Set<String> repairs = new LinkedHashSet<>();
    private double[] ring = new double[64];
    private int length;
    private long vertices;
    private boolean shellDropped;
    private @Nullable String fault;
    private @Nullable String otherType;

    GeoJsonGeometry(JsonParser json, long maxVertices) {
        this.json = json;
        this.maxVertices = maxVertices;
    }

    /** Reads the geometry object at the parser. */
    void readGeometry() throws IOException, GisException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        int before = polygons.size();
        String type = "";
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String member = GeoJsonReader.member(json);
            boolean array = json.nextToken() == JsonToken.START_ARRAY;
            if (member.equals("type") && json.currentToken().isScalarValue()) {
                type = json.getText().strip();
            } else if (member.equals("coordinates") && array) {
                readArray();
                rings.clear();
                length = 0;
                shellDropped = false;
            } else if (member.equals("geometries") && array) {
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    readGeometry();
                }
            } else {
                json.skipChildren();
            }
        }
        if (type.matches("(?i)(Multi)?(Point|LineString)")) {
            polygons.subList(before, polygons.size()).clear();
            otherType = type;
            repairs.add("a " + type + " was left out");
        }
    }

    Feature toFeature(int number, Map<String, String> properties) throws GisException {
        String label = Feature.label("feature " + number, properties);
        if (fault != null) {
            throw new GisException(label + ": " + fault);
        }
        if (otherType == null || !polygons.isEmpty()) {
            return new Feature(number, label, properties, Shapes.polygons(polygons), List.copyOf(repairs));
        }
        if (vertices != 1) {
            throw new GisException(label + ": " + Shapes.notAnArea(otherType));
        }
        Geometry point = Shapes.point(ring[0], ring[1]);
        return new Feature(number, label, properties, point, List.of());
    }

    /** Reads an array and returns how deeply it is nested; 0 if it is empty. */
    private int readArray() throws IOException, GisException {
        JsonToken token = json.nextToken();
        if (token != JsonToken.START_ARRAY && token != JsonToken.END_ARRAY) {
            readPosition();
            return POSITION;
        }
        int depth = 0;
        for (; token == JsonToken.START_ARRAY; token = json.nextToken()) {
            int inner = readArray();
            if (inner != 0 && depth != 0 && depth != inner + 1) {
                fail("its coordinates are nested unevenly. Export the file again");
            }
            depth = inner == 0 ? depth : inner + 1;
        }
        if (token != JsonToken.END_ARRAY) {
            fail("its coordinates are nested unevenly. Export the file again");
            readPosition();
        }
        if (depth == RING) {
            endRing();
        } else if (depth == POLYGON) {
            endPolygon();
        }
        return depth;
    }

    private void readPosition() throws IOException, GisException {
        if (++vertices > maxVertices) {
            throw Shapes.tooManyVertices();
        }
        double x = Double.NaN;
        double y = Double.NaN;
        for (int i = 0; json.currentToken() != JsonToken.END_ARRAY; i++, json.nextToken()) {
            if (i == 0) {
                x = number();
            } else if (i == 1) {
                y = number();
            }
            json.skipChildren();
        }
        if (Double.isFinite(x) && Double.isFinite(y)) {
            append(x, y);
        } else {
            fail("a position is not a pair of numbers. Write each as [longitude, latitude]");
        }
    }

    private double number() throws IOException {
        if (json.currentToken().isNumeric()) {
            return json.getDoubleValue();
        }
        return json.currentToken() == JsonToken.VALUE_STRING ? json.getValueAsDouble(Double.NaN) : Double.NaN;
    }

    private void append(double x, double y) {
        if (length == ring.length) {
            ring = Arrays.copyOf(ring, 2 * length);
        }
        ring[length++] = x;
        ring[length++] = y;
    }

    private void endRing() {
        LinearRing closed = Shapes.ring(Arrays.copyOf(ring, length), repairs);
        if (closed == null) {
            shellDropped |= rings.isEmpty();
        } else {
            rings.add(closed);
        }
        length = 0;
    }

    private void endPolygon() {
        if (!shellDropped && !rings.isEmpty()) {
            LinearRing[] holes = rings.subList(1, rings.size()).toArray(LinearRing[]::new);
            polygons.add(Shapes.FACTORY.createPolygon(rings.get(0), holes));
        }
        rings.clear();
        shellDropped = false;
    }

    private void fail(String cause) {
        fault = fault == null ? cause : fault;
    }
}
