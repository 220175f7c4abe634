package org.beacon112.protocol.lmpe;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The members of a JSON object, each checked as it is asked for. Null counts as absent. */
public record JsonFields(JsonObject object) {
    public static final JsonProvider JSON = JsonProvider.provider();

    public static JsonFields parse(String text) throws BadJsonException {
        try (JsonReader reader = JSON.createReader(new StringReader(text))) {
            return new JsonFields(reader.readObject());
        } catch (RuntimeException e) {
            // Not only JsonException: the parser's limits on nesting and numbers throw others.
            throw new BadJsonException("the body is not a JSON object");
        }
    }

    public Optional<String> optionalText(String name) throws BadJsonException {
        return member(name, JsonString.class, "a string").map(JsonString::getString);
    }

    public String text(String name) throws BadJsonException {
        return optionalText(name).filter(text -> !text.isBlank()).orElseThrow(() -> missing(name));
    }

    public int number(String name) throws BadJsonException {
        JsonNumber number = member(name, JsonNumber.class, "a number").orElseThrow(() -> missing(name));
        try {
            return number.intValueExact();
        } catch (ArithmeticException e) {
            throw new BadJsonException(name + " must be a whole number of 32 bits");
        }
    }

    /** {@code startTransfer} stands for {@code START_TRANSFER}. */
    public <E extends Enum<E>> E constant(String name, Class<E> type) throws BadJsonException {
        String word = text(name);
        return Stream.of(type.getEnumConstants())
                .filter(constant -> constant.name().replace("_", "").equalsIgnoreCase(word))
                .findFirst()
                .orElseThrow(() -> new BadJsonException(name + " has a value that is not defined"));
    }

    public boolean has(String name) {
        return object.getOrDefault(name, JsonValue.NULL).getValueType() != JsonValue.ValueType.NULL;
    }

    public Optional<JsonFields> optionalObject(String name) throws BadJsonException {
        return member(name, JsonObject.class, "an object").map(JsonFields::new);
    }

    public List<JsonFields> objects(String name) throws BadJsonException {
        List<JsonFields> objects = new ArrayList<>();
        for (JsonValue value : member(name, JsonArray.class, "an array").orElse(JsonValue.EMPTY_JSON_ARRAY)) {
            if (!(value instanceof JsonObject element)) {
                throw new BadJsonException(name + " must hold objects");
            }
            objects.add(new JsonFields(element));
        }
        return objects;
    }

    public JsonFields object(String name) throws BadJsonException {
        return optionalObject(name).orElseThrow(() -> missing(name));
    }

    public List<String> texts(String name) throws BadJsonException {
        JsonArray values = member(name, JsonArray.class, "an array").orElse(JsonValue.EMPTY_JSON_ARRAY);
        if (!values.stream().allMatch(JsonString.class::isInstance)) {
            throw new BadJsonException(name + " must hold strings");
        }
        return values.getValuesAs(JsonString::getString);
    }

    public Optional<Double> optionalNumber(String name) throws BadJsonException {
        return member(name, JsonNumber.class, "a number").map(JsonNumber::doubleValue);
    }

    private <T> Optional<T> member(String name, Class<T> type, String expected) throws BadJsonException {
        JsonValue value = object.getOrDefault(name, JsonValue.NULL);
        if (value.getValueType() == JsonValue.ValueType.NULL) {
            return Optional.empty();
        }
        if (!type.isInstance(value)) {
            throw new BadJsonException(name + " must be " + expected);
        }
        return Optional.of(type.cast(value));
    }

    private static BadJsonException missing(String name) {
        return new BadJsonException(name + " is missing");
    }
}
