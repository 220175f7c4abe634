package org.beacon112.protocol.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Reads the areas of a GeoJSON file (RFC 7946) without holding its text in memory. It takes a FeatureCollection, a
 * Feature, an array of features, or several of these in a row. Heights are ignored.
 */
public final class GeoJsonReader {
    public static final int MAX_FEATURES = 100_000;

    static final String REPROJECT = "Export the file in WGS 84 (EPSG:4326), for example with ogr2ogr -t_srs EPSG:4326";

    private static final int MAX_DEPTH = 32;
    private static final int MAX_STRING_LENGTH = 1_000_000;
    private static final Pattern WGS_84 = Pattern.compile("(?i)CRS:?84|\\b(4326|4979|4258|4937)\\b|WGS.?84$");
    private static final Pattern OUTER_BLANKS = Pattern.compile("\\A[\\s\\p{Z}]++|(?<![\\s\\p{Z}])[\\s\\p{Z}]++\\z");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_STRING_LENGTH)
                    .build())
            .build();

    /** What a file holds, and remarks on the file as a whole. */
    public record Contents(List<Feature> features, List<String> remarks) {}

    private final JsonParser json;
    private final List<Feature> features = new ArrayList<>();
    private long verticesLeft;

    private GeoJsonReader(JsonParser json, long maxVertices) {
        this.json = json;
        this.verticesLeft = maxVertices;
    }

    /** Reads to the end of the stream, and leaves it open. */
    public static Contents read(InputStream in, long maxVertices) throws IOException, GeoJsonException {
        SavedText text = new SavedText(in);
        try (JsonParser json = FACTORY.createParser(text)) {
            List<Feature> features = new GeoJsonReader(json, maxVertices).readAll();
            String guess = "the file is not UTF-8 and was read as Windows-1252. Check the names, or save it as UTF-8";
            return new Contents(features, text.guessed() ? List.of(guess) : List.of());
        }
    }

    private List<Feature> readAll() throws IOException, GeoJsonException {
        try {
            while (json.nextToken() != null) {
                readFeatures();
            }
        } catch (StreamConstraintsException e) {
            throw atParser(
                    "nesting is deeper than the limit of " + MAX_DEPTH + ", or a value is longer than the limit of "
                            + MAX_STRING_LENGTH + " characters. Remove the properties that routing does not need");
        } catch (JsonProcessingException e) {
            boolean cutOff =
                    e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
            throw atParser(
                    cutOff
                            ? "the file ends too early. Export or copy it again"
                            : "this is not JSON (" + e.getOriginalMessage() + "). Export the layer as GeoJSON");
        }
        return List.copyOf(features);
    }

    private void readFeatures() throws IOException, GeoJsonException {
        if (json.currentToken() == JsonToken.START_ARRAY) {
            while (json.nextToken() != JsonToken.END_ARRAY) {
                readFeatures();
            }
        } else if (json.currentToken() == JsonToken.START_OBJECT) {
            readObject();
        } else if (json.currentToken() != JsonToken.VALUE_NULL) {
            throw atParser("this is not a feature. Export the layer as a GeoJSON FeatureCollection");
        }
    }

    private void readObject() throws IOException, GeoJsonException {
        Map<String, String> properties = new LinkedHashMap<>();
        Polygons polygons = new Polygons(json, verticesLeft);
        boolean collection = false;
        boolean feature = false;
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String member = member(json);
            json.nextToken();
            collection |= member.equals("features");
            feature |= member.equals("geometry") || member.equals("properties");
            switch (member) {
                case "features" -> readFeatures();
                case "geometry" -> polygons.readGeometry();
                case "properties" -> readProperties(properties);
                case "crs" -> checkCrs();
                default -> json.skipChildren();
            }
        }
        if (collection) {
            return;
        }
        if (!feature) {
            throw atParser("this object is neither a Feature nor a FeatureCollection. Export the layer as GeoJSON,"
                    + " with its properties");
        }
        if (features.size() == MAX_FEATURES) {
            throw new GeoJsonException("the file has more than the limit of " + MAX_FEATURES
                    + " features. Merge those that have the same URI, or split the layer");
        }
        verticesLeft -= polygons.vertices();
        features.add(polygons.toFeature(features.size() + 1, properties));
    }

    private void readProperties(Map<String, String> properties) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = json.currentName();
            JsonToken token = json.nextToken();
            if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
                String value = OUTER_BLANKS.matcher(json.getText()).replaceAll("");
                if (!value.isEmpty()) {
                    properties.put(name, Normalizer.normalize(value, Normalizer.Form.NFC));
                }
            }
            json.skipChildren();
        }
    }

    /** The member of the 2008 specification, which GIS programs still write. */
    private void checkCrs() throws IOException, GeoJsonException {
        Map<String, String> properties = new HashMap<>();
        if (json.currentToken() == JsonToken.START_OBJECT) {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                json.nextToken();
                readProperties(properties);
            }
        }
        json.skipChildren();
        String name = properties.getOrDefault("name", properties.get("code"));
        if (name != null && !WGS_84.matcher(name).find()) {
            throw new GeoJsonException("the coordinates are in " + name + ". " + REPROJECT);
        }
    }

    static String member(JsonParser json) throws IOException {
        return json.currentName().strip().toLowerCase(Locale.ROOT);
    }

    private GeoJsonException atParser(String cause) {
        JsonLocation at = json.currentLocation();
        String after = features.isEmpty()
                ? ""
                : ", after " + features.get(features.size() - 1).label();
        return new GeoJsonException("line " + at.getLineNr() + ", column " + at.getColumnNr() + after + ": " + cause);
    }
}
