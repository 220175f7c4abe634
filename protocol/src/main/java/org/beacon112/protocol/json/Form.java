package org.beacon112.protocol.json;

import jakarta.json.JsonValue;
import jakarta.json.stream.JsonGenerator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How the values of one type are written and read.
 *
 * @param absent what a missing one reads as
 */
record Form(
        BiConsumer<Object, JsonGenerator> writer,
        Function<JsonValue, Object> reader,
        @Nullable Object absent) {}
