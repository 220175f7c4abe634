package org.beacon112.media.recording;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;

/** One line of a JSON Lines file: an object of strings and whole numbers. */
final class JsonLine {
    private final StringBuilder text = new StringBuilder("{");

    JsonLine(String event, long atMs) {
        with("event", event).with("at", atMs);
    }

    JsonLine with(String name, long value) {
        name(name).append(value);
        return this;
    }

    JsonLine with(String name, String value) {
        name(name).append('"');
        value.chars().forEach(c -> {
            if (c < ' ' || c == '"' || c == '\\') {
                text.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                text.append((char) c);
            }
        });
        text.append('"');
        return this;
    }

    byte[] bytes() {
        return (text + "}\n").getBytes(UTF_8);
    }

    private StringBuilder name(String name) {
        return text.append(text.length() > 1 ? ",\"" : "\"").append(name).append("\":");
    }
}
