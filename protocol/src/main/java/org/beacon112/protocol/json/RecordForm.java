package org.beacon112.protocol.json;

import static java.util.Objects.requireNonNull;

import jakarta.json.JsonObject;
import jakarta.json.stream.JsonGenerator;
import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A record as an object, which for an alternative of a sealed type also holds its name. */
final class RecordForm {
    private static final String KIND = "@";

    private final List<RecordComponent> components;
    private final Constructor<?> constructor;

    private RecordForm(Class<?> type) {
        components = List.of(type.getRecordComponents());
        components.forEach(component -> component.getAccessor().setAccessible(true));
        try {
            constructor = type.getDeclaredConstructor(
                    components.stream().map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
        constructor.setAccessible(true);
    }

    static Form of(Class<?> type) {
        if (type.isRecord()) {
            RecordForm only = new RecordForm(type);
            return new Form(
                    (value, json) -> only.write(value, json.writeStartObject()),
                    json -> only.read(json.asJsonObject()),
                    null);
        }
        Map<String, RecordForm> byName =
                alternatives(type).distinct().collect(Collectors.toMap(Class::getSimpleName, RecordForm::new));
        return new Form(
                (value, json) -> {
                    String name = value.getClass().getSimpleName();
                    requireNonNull(byName.get(name))
                            .write(value, json.writeStartObject().write(KIND, name));
                },
                json -> requireNonNull(byName.get(Forms.text(json.asJsonObject().get(KIND))))
                        .read(json.asJsonObject()),
                null);
    }

    private static Stream<Class<?>> alternatives(Class<?> type) {
        if (type.isSealed()) {
            return Arrays.stream(type.getPermittedSubclasses()).flatMap(RecordForm::alternatives);
        } else if (type.isRecord()) {
            return Stream.of(type);
        }
        throw new IllegalArgumentException(type.getName() + " is no record");
    }

    private void write(Object value, JsonGenerator json) {
        try {
            for (RecordComponent component : components) {
                Forms.write(
                        component.getAccessor().invoke(value),
                        component.getGenericType(),
                        json.writeKey(component.getName()));
            }
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
        json.writeEnd();
    }

    private Object read(JsonObject json) {
        try {
            return constructor.newInstance(components.stream()
                    .map(component -> Forms.read(json.get(component.getName()), component.getGenericType()))
                    .toArray());
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(e);
        }
    }
}
