package org.beacon112.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Optional;

/** A small JSON object in a request, read whatever Content-Type it is sent with. */
public final class JsonBody {
    static final JsonProvider PROVIDER = JsonProvider.provider();

    private static final int MAX_BYTES = 128 * 1024;

    private final JsonObject object;

    private JsonBody(JsonObject object) {
        this.object = object;
    }

    public static JsonBody read(InputStream body) throws IOException {
        byte[] bytes = Bodies.read(body, MAX_BYTES, "The body is larger than 128 kB.");
        String text;
        try {
            text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            throw new Problem(400, "The body is not in UTF-8.");
        }
        try (JsonReader reader = PROVIDER.createReader(new StringReader(text.replaceFirst("^\uFEFF", "")))) {
            return new JsonBody(reader.readObject());
        } catch (RuntimeException e) {
            // Not only JsonException: the parser's own limit on nesting throws a plain one.
            throw new Problem(400, "The body is not a JSON object: " + e.getMessage());
        }
    }

    public JsonObject object() {
        return object;
    }

    public Optional<String> optionalText(String name, int maxLength) {
        JsonValue value = object.getOrDefault(name, JsonValue.NULL);
        if (value.getValueType() == JsonValue.ValueType.NULL) {
            return Optional.empty();
        }
        if (!(value instanceof JsonString text)) {
            throw new Problem(400, "\"" + name + "\" must be a string.");
        }
        if (text.getString().length() > maxLength) {
            throw new Problem(413, "\"" + name + "\" is longer than " + maxLength + " characters.");
        }
        return Optional.of(text.getString());
    }

    public boolean has(String name) {
        return object.getOrDefault(name, JsonValue.NULL).getValueType() != JsonValue.ValueType.NULL;
    }

    /** Empty for anything else, and for a number beyond an int. */
    public Optional<Integer> wholeNumber(String name) {
        try {
            return object.get(name) instanceof JsonNumber number
                    ? Optional.of(number.bigDecimalValue().intValueExact())
                    : Optional.empty();
        } catch (ArithmeticException e) {
            return Optional.empty();
        }
    }

    public boolean flag(String name) {
        JsonValue value = object.getOrDefault(name, JsonValue.NULL);
        if (!value.equals(JsonValue.TRUE) && !value.equals(JsonValue.FALSE)) {
            throw new Problem(400, "\"" + name + "\" must be true or false.");
        }
        return value.equals(JsonValue.TRUE);
    }

    /** Empty if the member is absent. */
    public List<JsonBody> objects(String name, int most) {
        if (!(object.getOrDefault(name, JsonValue.EMPTY_JSON_ARRAY) instanceof JsonArray array)
                || array.size() > most
                || !array.stream().allMatch(JsonObject.class::isInstance)) {
            throw new Problem(400, "\"" + name + "\" must be an array of at most " + most + " objects.");
        }
        return array.stream().map(value -> new JsonBody(value.asJsonObject())).toList();
    }

    public String text(String name, int maxLength) {
        return optionalText(name, maxLength)
                .filter(text -> !text.isBlank())
                .orElseThrow(() -> new Problem(400, "\"" + name + "\" is missing or empty."));
    }
}
