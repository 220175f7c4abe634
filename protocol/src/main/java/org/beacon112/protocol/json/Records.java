package org.beacon112.protocol.json;

import jakarta.json.JsonException;
import jakarta.json.JsonReader;
import jakarta.json.JsonReaderFactory;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonGeneratorFactory;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.lang.reflect.Type;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Values as JSON, for what nodes tell each other and keep on disk. JSON-B has neither records nor sealed types here.
 *
 * <p>The declared type decides what is built, so no text can name a class. A record's components go by name: an unknown
 * one is passed over, and a missing one is null, zero or empty. An alternative of a sealed type goes by its simple name.
 */
public final class Records {
    private static final JsonProvider JSON = JsonProvider.provider();
    private static final JsonGeneratorFactory WRITERS = JSON.createGeneratorFactory(Map.of());
    private static final JsonReaderFactory READERS = JSON.createReaderFactory(Map.of());

    private Records() {}

    public static byte[] write(Record value) {
        return write(value, value.getClass());
    }

    /** @throws IllegalArgumentException for a type that has no {@link Form} */
    public static byte[] write(@Nullable Object value, Type type) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = WRITERS.createGenerator(bytes, StandardCharsets.UTF_8)) {
            json.writeStartArray();
            Forms.write(value, type, json);
            json.writeEnd();
        }
        return bytes.toByteArray();
    }

    /** @throws IllegalArgumentException if the bytes are no such value; its message quotes none of them */
    public static <T> T read(byte[] bytes, Class<T> type) {
        Object value = read(bytes, (Type) type);
        if (value == null) {
            throw new IllegalArgumentException("there is no " + type.getSimpleName());
        }
        return type.cast(value);
    }

    public static @Nullable Object read(byte[] bytes, Type type) {
        try (JsonReader json = READERS.createReader(new ByteArrayInputStream(bytes), StandardCharsets.UTF_8)) {
            return Forms.read(json.readArray().get(0), type);
        } catch (JsonException e) {
            throw new IllegalArgumentException("the bytes are no JSON");
        } catch (RuntimeException e) {
            throw new IllegalArgumentException(
                    "the JSON is no " + type.getTypeName() + ": " + e.getClass().getSimpleName());
        }
    }
}
