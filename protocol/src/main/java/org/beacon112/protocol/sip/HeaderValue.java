package org.beacon112.protocol.sip;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * One element of a header field with its parameters, such as {@code <cid:a@b>;purpose=x} or {@code
 * text/plain;charset=utf-8}. Reading never fails.
 *
 * @param value what stands before the parameters, angle brackets included
 * @param parameters by lower-case name, without their quotes
 */
public record HeaderValue(String value, Map<String, String> parameters) {
    /** Map.copyOf takes quadratic time for names whose hashes are near each other. */
    private static final int FEW_PARAMETERS = 16;

    public HeaderValue {
        parameters = parameters.size() <= FEW_PARAMETERS
                ? Map.copyOf(parameters)
                : Collections.unmodifiableMap(new HashMap<>(parameters));
    }

    public static HeaderValue parse(String element) {
        if (element.indexOf(';') < 0) {
            return new HeaderValue(element.strip(), Map.of());
        }
        List<String> pieces = split(element, ';');
        if (pieces.size() == 2) {
            return new HeaderValue(pieces.get(0), Map.of(nameIn(pieces.get(1)), valueIn(pieces.get(1))));
        }
        Map<String, String> parameters = new HashMap<>();
        for (String piece : pieces.subList(1, pieces.size())) {
            parameters.putIfAbsent(nameIn(piece), valueIn(piece));
        }
        return new HeaderValue(pieces.get(0), parameters);
    }

    private static String nameIn(String parameter) {
        int equals = parameter.indexOf('=');
        return (equals < 0 ? parameter : parameter.substring(0, equals).strip()).toLowerCase(Locale.ROOT);
    }

    private static String valueIn(String parameter) {
        int equals = parameter.indexOf('=');
        return equals < 0 ? "" : unquote(parameter.substring(equals + 1).strip());
    }

    /** Every element of a header, whether it came on several lines or as a comma list. */
    public static List<HeaderValue> list(List<String> lines) {
        List<HeaderValue> values = new ArrayList<>();
        for (String line : lines) {
            for (String element : split(line, ',')) {
                if (!element.isEmpty()) {
                    values.add(parse(element));
                }
            }
        }
        return values;
    }

    public Optional<String> parameter(String name) {
        return Optional.ofNullable(parameters.get(name));
    }

    /** What stands in angle brackets, or the whole value where there are none. */
    public String uri() {
        int open = value.lastIndexOf('<');
        if (open < 0) {
            return value;
        }
        int close = value.indexOf('>', open);
        return value.substring(open + 1, close < 0 ? value.length() : close).strip();
    }

    /** The display name of a name-addr (RFC 3261, 20.10). */
    public Optional<String> displayName() {
        int open = value.lastIndexOf('<');
        return Optional.of(open < 0 ? "" : unquote(value.substring(0, open).strip()))
                .filter(name -> !name.isBlank());
    }

    /** Splits outside quotes and angle brackets. */
    static List<String> split(String text, char separator) {
        List<String> pieces = new ArrayList<>(2);
        if (text.indexOf(separator) < 0) {
            pieces.add(text.strip());
            return pieces;
        }
        boolean quoted = false;
        boolean bracketed = false;
        int start = 0;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (quoted && c == '\\') {
                i++;
            } else if (c == '"' && !bracketed) {
                quoted = !quoted;
            } else if (!quoted && (c == '<' || c == '>')) {
                bracketed = c == '<';
            } else if (c == separator && !quoted && !bracketed) {
                pieces.add(text.substring(start, i).strip());
                start = i + 1;
            }
        }
        pieces.add(text.substring(start).strip());
        return pieces;
    }

    private static String unquote(String text) {
        if (text.length() < 2 || !text.startsWith("\"") || !text.endsWith("\"")) {
            return text;
        }
        String inner = text.substring(1, text.length() - 1);
        return inner.indexOf('\\') < 0 ? inner : inner.replaceAll("\\\\(.)", "$1");
    }
}
