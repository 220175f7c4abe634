package org.beacon112.protocol.aml;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The {@code key=value} pairs of a message. Of two with one key, the first counts. */
record Fields(Map<String, String> values) {
    static Fields of(String text, String separator, UnaryOperator<String> decode) {
        Map<String, String> values = new HashMap<>();
        for (String pair : text.split(separator, -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2) {
                values.putIfAbsent(parts[0].strip().toLowerCase(Locale.ROOT), decode.apply(parts[1]));
            }
        }
        return new Fields(values);
    }

    /** Empty if it is missing. */
    String text(String key) {
        return raw(key).strip();
    }

    String raw(String key) {
        return values.getOrDefault(key, "");
    }

    /** NaN if it is missing or malformed. */
    double number(String key) {
        return Fix.number(text(key));
    }
}
