package org.beacon112.protocol.stir;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.text.ParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A JSON object. A member of the wrong type reads as a missing one. */
record Members(Map<?, ?> values) {
    /** Larger numbers are no times, and would overflow in arithmetic. */
    private static final long MAX_INTEGER = 1L << 48;

    static Optional<Members> parse(String json) {
        try {
            // The library would read a list of pairs as an object too.
            return json.stripLeading().startsWith("{")
                    ? Optional.of(new Members(JSONObjectUtils.parse(json)))
                    : Optional.empty();
        } catch (ParseException e) {
            return Optional.empty();
        }
    }

    boolean has(String name) {
        return values.get(name) != null;
    }

    Members object(String name) {
        return new Members(values.get(name) instanceof Map<?, ?> inner ? inner : Map.of());
    }

    Optional<String> text(String name) {
        return values.get(name) instanceof String text && !text.isBlank() ? Optional.of(text) : Optional.empty();
    }

    /** A list of strings, or a lone one. */
    List<String> texts(String name) {
        if (values.get(name) instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return list.stream().map(String.class::cast).toList();
        }
        return text(name).stream().toList();
    }

    Optional<Long> integer(String name) {
        return values.get(name) instanceof Long number && number >= 0 && number < MAX_INTEGER
                ? Optional.of(number)
                : Optional.empty();
    }
}
