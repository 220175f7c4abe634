package org.beacon112.protocol.sip;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The header fields of a SIP message, whichever stack holds them. */
@FunctionalInterface
public interface Headers {
    /** The value of each line with this name, in order. Names ignore case. */
    List<String> values(String name);

    /** Each name that has a value; none where the holder cannot list them. */
    default List<String> names() {
        return List.of();
    }

    static Headers of(Map<String, List<String>> fields) {
        Map<String, List<String>> byName = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        byName.putAll(fields);
        return new Headers() {
            @Override
            public List<String> values(String name) {
                return byName.getOrDefault(name, List.of());
            }

            @Override
            public List<String> names() {
                return List.copyOf(byName.keySet());
            }
        };
    }

    default Optional<String> first(String name) {
        List<String> values = values(name);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }
}
