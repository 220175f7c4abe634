package org.beacon112.gis;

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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Reads a GeoJSON file (RFC 7946) without holding its text in memory. It takes a FeatureCollection, a Feature, an
 * array of features, or several of these in a row.
 */
final class GeoJsonReader implements Dataset {
    private static final int MAX_DEPTH = 32;
    private static final int MAX_STRING_LENGTH = 1_000_000;
    private static final int MAX_PROPERTIES = 2000;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA, JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(MAX_DEPTH)
                    .maxStringLength(MAX_STRING_LENGTH)
                    .build())
            .build();

    private final Path file;
    private final Options options;

    GeoJsonReader(Path file, Options options) {
        this.file = file;
        this.options = options;
    }

    @Override
    public String format() {
        return "GeoJSON";
    }

    /** The member of the 2008 specification, which GIS programs still write, before or after the features. */
    @Override
    public Optional<String> crs() throws IOException {
        Map<String, String> properties = new HashMap<>();
        try (JsonParser json = FACTORY.createParser(new SavedText(Files.newInputStream(file), options.encoding()))) {
            if (seek(json, "crs") && seek(json, "properties")) {
                json.nextToken();
                readProperties(json, properties);
            }
        } catch (JsonProcessingException e) {
            // Reading the features meets the same fault, and can say where it is.
            properties.clear();
        }
        return Optional.of(properties.getOrDefault("name", properties.getOrDefault("code", "EPSG:4326")));
    }

    @Override
    public List<String> read(Sink sink) throws IOException, GisException {
        try (SavedText text = new SavedText(Files.newInputStream(file), options.encoding());
                JsonParser json = FACTORY.createParser(text)) {
            double size = (double) Files.size(file);
            new Pass(json, options.maxVertices(), (feature, done) -> sink.accept(feature, text.consumed() / size))
                    .readAll();
            return text.guessed() ? List.of(SavedText.GUESSED) : List.of();
        }
    }

    static String member(JsonParser json) throws IOException {
        return json.currentName().strip().toLowerCase(Locale.ROOT);
    }

    /** Enters the object that comes next, and stops before the value of one of its members. */
    private static boolean seek(JsonParser json, String member) throws IOException {
        if (json.nextToken() == JsonToken.START_OBJECT) {
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                if (member(json).equals(member)) {
                    return true;
                }
                json.nextToken();
                json.skipChildren();
            }
        }
        return false;
    }

    private static void readProperties(JsonParser json, Map<String, String> properties) throws IOException {
        if (json.currentToken() != JsonToken.START_OBJECT) {
            json.skipChildren();
            return;
        }
        while (json.nextToken() == JsonToken.FIELD_NAME) {
            String name = Feature.tidy(json.currentName());
            JsonToken token = json.nextToken();
            if (token.isScalarValue() && properties.size() < MAX_PROPERTIES) {
                properties.put(name, token == JsonToken.VALUE_NULL ? "" : Feature.tidy(json.getText()));
            }
            json.skipChildren();
        }
    }

    private static final class Pass {
        private final JsonParser json;
        private final long maxVertices;
        private final Sink sink;
        private int count;
        private String after = "";

        Pass(JsonParser json, long maxVertices, Sink sink) {
            this.json = json;
            this.maxVertices = maxVertices;
            this.sink = sink;
        }

        void readAll() throws IOException, GisException {
            try {
                while (json.nextToken() != null) {
                    readFeatures();
                }
            } catch (StreamConstraintsException e) {
                throw atParser("nesting is deeper than the limit of " + MAX_DEPTH
                        + ", or a value is longer than the limit of " + MAX_STRING_LENGTH
                        + " characters. Remove the properties that routing does not need");
            } catch (JsonProcessingException e) {
                boolean cutOff =
                        e instanceof JsonEOFException || e.getOriginalMessage().contains("end-of-input");
                throw atParser(
                        cutOff
                                ? "the file ends too early. Export or copy it again"
                                : "this is not JSON (" + e.getOriginalMessage() + "). Export the layer as GeoJSON");
            }
        }

        private void readFeatures() throws IOException, GisException {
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

        private void readObject() throws IOException, GisException {
            Map<String, String> properties = new LinkedHashMap<>();
            GeoJsonGeometry geometry = new GeoJsonGeometry(json, maxVertices);
            String id = null;
            boolean collection = false;
            boolean feature = false;
            while (json.nextToken() == JsonToken.FIELD_NAME) {
                String member = member(json);
                json.nextToken();
                collection |= member.equals("features");
                feature |= member.equals("geometry") || member.equals("properties");
                switch (member) {
                    case "features" -> readFeatures();
                    case "geometry" -> geometry.readGeometry();
                    case "properties" -> readProperties(json, properties);
                    case "id" -> id = json.skipChildren().getValueAsString();
                    default -> json.skipChildren();
                }
            }
            if (collection) {
                return;
            }
            if (!feature) {
                throw atParser("this object is neither a Feature nor a FeatureCollection. Export the layer as"
                        + " GeoJSON, with its properties");
            }
            if (id != null && properties.keySet().stream().noneMatch("id"::equalsIgnoreCase)) {
                properties.put("id", Feature.tidy(id));
            }
            Feature read = geometry.toFeature(++count, properties);
            after = ", after " + read.label();
            sink.accept(read, 0);
        }

        private GisException atParser(String cause) {
            JsonLocation at = json.currentLocation();
            return new GisException("line " + at.getLineNr() + ", column " + at.getColumnNr() + after + ": " + cause);
        }
    }
}
