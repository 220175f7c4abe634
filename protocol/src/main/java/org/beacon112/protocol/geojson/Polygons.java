package org.beacon112.protocol.geojson;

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
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.impl.PackedCoordinateSequence;
import org.locationtech.jts.geom.impl.PackedCoordinateSequenceFactory;

/**
 * Collects one feature's polygons. Members come in any order, so the nesting of the arrays says what they are, and a
 * fault is kept until the feature's name is known.
 */
final class Polygons {
    private static final GeometryFactory FACTORY =
            new GeometryFactory(new PrecisionModel(), 4326, PackedCoordinateSequenceFactory.DOUBLE_FACTORY);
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

    Polygons(JsonParser json, long maxVertices) {
        this.json = json;
        this.maxVertices = maxVertices;
    }

    /** Reads the geometry object at the parser. */
    void readGeometry() throws IOException, GeoJsonException {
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

    long vertices() {
        return vertices;
    }

    Feature toFeature(int number, Map<String, String> properties) throws GeoJsonException {
        if (fault == null && polygons.isEmpty()) {
            fault = otherType == null
                    ? "it has no area. Give it a Polygon or MultiPolygon, or remove it"
                    : "it is a " + otherType + ". Convert it to a Polygon, or remove it";
        }
        if (fault != null) {
            throw new GeoJsonException(Feature.label(number, properties) + ": " + fault);
        }
        MultiPolygon geometry = FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
        return new Feature(number, properties, geometry, List.copyOf(repairs));
    }

    /** Reads an array and returns how deeply it is nested; 0 if it is empty. */
    private int readArray() throws IOException, GeoJsonException {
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

    private void readPosition() throws IOException, GeoJsonException {
        if (++vertices > maxVertices) {
            throw new GeoJsonException("the file has more vertices than this server has memory for. Simplify the"
                    + " boundaries, or give the server a larger heap");
        }
        double lon = Double.NaN;
        double lat = Double.NaN;
        for (int i = 0; json.currentToken() != JsonToken.END_ARRAY; i++, json.nextToken()) {
            if (i == 0) {
                lon = number();
            } else if (i == 1) {
                lat = number();
            }
            json.skipChildren();
        }
        if (Double.isNaN(lon) || Double.isNaN(lat)) {
            fail("a position is not a pair of numbers. Write each as [longitude, latitude]");
        } else if (Math.abs(lon) > 180 || Math.abs(lat) > 90) {
            fail("position [" + lon + ", " + lat + "] " + outOfRange(lon, lat));
        } else {
            append(lon, lat);
        }
    }

    private static String outOfRange(double lon, double lat) {
        return Math.abs(lon) <= 90 && Math.abs(lat) <= 180
                ? "has its axes swapped. Write longitude first, then latitude"
                : "is not longitude and latitude in degrees. " + GeoJsonReader.REPROJECT;
    }

    private double number() throws IOException {
        if (json.currentToken().isNumeric()) {
            return json.getDoubleValue();
        }
        return json.currentToken() == JsonToken.VALUE_STRING ? json.getValueAsDouble(Double.NaN) : Double.NaN;
    }

    private void append(double lon, double lat) {
        if (length == ring.length) {
            ring = Arrays.copyOf(ring, 2 * length);
        }
        ring[length++] = lon;
        ring[length++] = lat;
    }

    private void endRing() {
        if (length > 0 && (ring[0] != ring[length - 2] || ring[1] != ring[length - 1])) {
            append(ring[0], ring[1]);
            repairs.add("an open ring was closed");
        }
        if (length < 8) {
            shellDropped |= rings.isEmpty();
            repairs.add("a ring of fewer than three points was left out");
        } else {
            rings.add(FACTORY.createLinearRing(new PackedCoordinateSequence.Double(Arrays.copyOf(ring, length), 2, 0)));
        }
        length = 0;
    }

    private void endPolygon() {
        if (!shellDropped && !rings.isEmpty()) {
            LinearRing[] holes = rings.subList(1, rings.size()).toArray(LinearRing[]::new);
            polygons.add(FACTORY.createPolygon(rings.get(0), holes));
        }
        rings.clear();
        shellDropped = false;
    }

    private void fail(String cause) {
        fault = fault == null ? cause : fault;
    }
}
