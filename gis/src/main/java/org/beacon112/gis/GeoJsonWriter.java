package org.beacon112.gis;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Writes a FeatureCollection (RFC 7946) with coordinates that read back exactly. */
public final class GeoJsonWriter {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();

    private final JsonGenerator json;

    public GeoJsonWriter(OutputStream out, String name) throws IOException {
        json = FACTORY.createGenerator(out);
        json.writeStartObject();
        json.writeStringField("type", "FeatureCollection");
        json.writeStringField("name", name);
        json.writeArrayFieldStart("features");
    }

    /** @param geometry a point, polygons, or empty */
    public void write(Map<String, String> properties, Geometry geometry) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        json.writeObjectFieldStart("properties");
        for (Map.Entry<String, String> property : properties.entrySet()) {
            json.writeStringField(property.getKey(), property.getValue());
        }
        json.writeEndObject();
        json.writeFieldName("geometry");
        if (geometry.isEmpty()) {
            json.writeNull();
        } else {
            writeGeometry(geometry);
        }
        json.writeEndObject();
    }

    /** Ends the collection, and leaves the stream open. */
    public void finish() throws IOException {
        json.writeEndArray();
        json.writeEndObject();
        json.writeRaw('\n');
        json.flush();
    }

    private void writeGeometry(Geometry geometry) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", geometry instanceof Point ? "Point" : "MultiPolygon");
        json.writeFieldName("coordinates");
        if (geometry instanceof Point point) {
            writePosition(point.getCoordinateSequence(), 0);
        } else {
            json.writeStartArray();
            for (int i = 0; i < geometry.getNumGeometries(); i++) {
                writePolygon((Polygon) geometry.getGeometryN(i));
            }
            json.writeEndArray();
        }
        json.writeEndObject();
    }

    /** Shells run counterclockwise and holes clockwise (3.1.6). */
    private void writePolygon(Polygon polygon) throws IOException {
        json.writeStartArray();
        writeRing(polygon.getExteriorRing(), true);
        for (int i = 0; i < polygon.getNumInteriorRing(); i++) {
            writeRing(polygon.getInteriorRingN(i), false);
        }
        json.writeEndArray();
    }

    private void writeRing(LinearRing ring, boolean counterclockwise) throws IOException {
        CoordinateSequence positions = ring.getCoordinateSequence();
        boolean forwards = Orientation.isCCW(positions) == counterclockwise;
        json.writeStartArray();
        for (int i = 0; i < positions.size(); i++) {
            writePosition(positions, forwards ? i : positions.size() - 1 - i);
        }
        json.writeEndArray();
    }

    private void writePosition(CoordinateSequence positions, int index) throws IOException {
        json.writeArray(new double[] {positions.getX(index), positions.getY(index)}, 0, 2);
    }
}
