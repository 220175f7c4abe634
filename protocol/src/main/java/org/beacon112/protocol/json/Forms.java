package org.beacon112.protocol.json;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import jakarta.json.stream.JsonGenerator;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** The {@link Form} of each type. */
final class Forms {
    private static final Map<Type, Form> KNOWN = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Body(List<Part.Field> fields, byte[] content) {}

    static {
        primitive(
                boolean.class,
                Boolean.class,
                false,
                JsonValue.TRUE::equals,
                (Boolean flag, JsonGenerator json) -> json.write(flag));
        primitive(
                int.class,
                Integer.class,
                0,
                json -> ((JsonNumber) json).intValueExact(),
                (Integer number, JsonGenerator json) -> json.write(number));
        primitive(
                long.class,
                Long.class,
                0L,
                json -> ((JsonNumber) json).longValueExact(),
                (Long number, JsonGenerator json) -> json.write(number));
        // As text, since JSON has no NaN, infinity or negative zero.
        primitive(
                double.class,
                Double.class,
                0.0,
                json -> Double.valueOf(text(json)),
                (Double number, JsonGenerator json) -> json.write(number.toString()));
        KNOWN.put(String.class, textual(text -> text));
        KNOWN.put(Instant.class, textual(Instant::parse));
        KNOWN.put(Duration.class, textual(Duration::parse));
        KNOWN.put(UUID.class, textual(UUID::fromString));
        KNOWN.put(URI.class, textual(URI::create));
        KNOWN.put(
                JsonObject.class,
                new Form((value, json) -> json.write((JsonValue) value), JsonValue::asJsonObject, null));
        KNOWN.put(
                byte[].class,
                new Form(
                        (value, json) -> json.write(Base64.getEncoder().encodeToString((byte[]) value)),
                        json -> Base64.getDecoder().decode(text(json)),
                        null));
        KNOWN.put(
                Part.class,
                new Form(
                        (value, json) ->
                                write(new Body(((Part) value).fields(), ((Part) value).content()), Body.class, json),
                        json -> {
                            Body body = (Body) present(json, Body.class);
                            return new Part(body.fields(), body.content());
                        },
                        null));
    }

    private Forms() {}

    static void write(@Nullable Object value, Type type, JsonGenerator json) {
        if (value == null) {
            json.writeNull();
        } else {
            of(type).writer().accept(value, json);
        }
    }

    /** @param json null where it is missing */
    static @Nullable Object read(@Nullable JsonValue json, Type type) {
        if (json == null) {
            return of(type).absent();
        }
        return json.equals(JsonValue.NULL) ? null : present(json, type);
    }

    static String text(@Nullable JsonValue json) {
        return ((JsonString) requireNonNull(json)).getString();
    }

    private static Object present(JsonValue json, Type type) {
        return of(type).reader().apply(json);
    }

    private static Form of(Type type) {
        return KNOWN.computeIfAbsent(type, Forms::make);
    }

    private static Form make(Type type) {
        if (type instanceof ParameterizedType generic) {
            Type[] of = generic.getActualTypeArguments();
            if (generic.getRawType().equals(List.class)) {
                return collection(of[0], Stream::toList, List.of());
            } else if (generic.getRawType().equals(Set.class)) {
                return collection(
                        of[0], items -> Collections.unmodifiableSet(new LinkedHashSet<>(items.toList())), Set.of());
            } else if (generic.getRawType().equals(Map.class)) {
                return map(of[0], of[1]);
            }
        } else if (type instanceof Class<?> plain) {
            if (plain.isEnum()) {
                return constants(plain);
            } else if (plain.isRecord() || plain.isSealed()) {
                return RecordForm.of(plain);
            }
        }
        throw new IllegalArgumentException(type.getTypeName() + " has no form in JSON");
    }

    private static Form constants(Class<?> type) {
        Map<String, Object> byName = Arrays.stream(type.getEnumConstants())
                .collect(Collectors.toMap(constant -> ((Enum<?>) constant).name(), constant -> constant));
        return new Form(
                (value, json) -> json.write(((Enum<?>) value).name()),
                json -> requireNonNull(byName.get(text(json))),
                null);
    }

    private static Form collection(Type item, Function<Stream<Object>, Object> collect, Object empty) {
        return new Form(
                (value, json) -> {
                    json.writeStartArray();
                    ((Collection<?>) value).forEach(one -> write(one, item, json));
                    json.writeEnd();
                },
                json -> collect.apply(json.asJsonArray().stream().map(one -> present(one, item))),
                empty);
    }

    /** Keys and values in turn, since a key need not be a text. */
    private static Form map(Type key, Type item) {
        return new Form(
                (value, json) -> {
                    json.writeStartArray();
                    ((Map<?, ?>) value).forEach((name, one) -> {
                        write(name, key, json);
                        write(one, item, json);
                    });
                    json.writeEnd();
                },
                json -> {
                    List<JsonValue> items = json.asJsonArray();
                    Map<Object, Object> map = new LinkedHashMap<>();
                    for (int i = 0; i < items.size(); i += 2) {
                        map.put(present(items.get(i), key), present(items.get(i + 1), item));
                    }
                    return Collections.unmodifiableMap(map);
                },
                Map.of());
    }

    private static Form textual(Function<String, Object> parse) {
        return new Form((value, json) -> json.write(value.toString()), json -> parse.apply(text(json)), null);
    }

    private static <T> void primitive(
            Class<?> bare,
            Class<T> boxed,
            T zero,
            Function<JsonValue, Object> reader,
            BiConsumer<T, JsonGenerator> writer) {
        BiConsumer<Object, JsonGenerator> cast = (value, json) -> writer.accept(boxed.cast(value), json);
        KNOWN.put(bare, new Form(cast, reader, zero));
        KNOWN.put(boxed, new Form(cast, reader, null));
    }
}
