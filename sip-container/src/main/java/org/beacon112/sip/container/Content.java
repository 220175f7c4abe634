package org.beacon112.sip.container;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The header fields and the body of a message, beside those that its dialog writes. Immutable. */
public final class Content {
    public static final Content NONE = new Content(List.of(), new byte[0]);

    private final List<Map.Entry<String, String>> fields;
    private final byte[] body;

    private Content(List<Map.Entry<String, String>> fields, byte[] body) {
        this.fields = fields;
        this.body = body;
    }

    public Content with(String name, String value) {
        List<Map.Entry<String, String>> more = new ArrayList<>(fields);
        more.add(Map.entry(name, value));
        return new Content(List.copyOf(more), body);
    }

    /** With the other's fields after these, and with its body if it has one. */
    public Content and(Content other) {
        return new Content(
                Stream.concat(fields.stream(), other.fields.stream()).toList(),
                other.body.length > 0 ? other.body : body);
    }

    public Content withBody(String type, byte[] bytes) {
        return new Content(fields, bytes.clone()).with("Content-Type", type);
    }

    public List<Map.Entry<String, String>> fields() {
        return fields;
    }

    public List<String> values(String name) {
        return fields.stream()
                .filter(field -> field.getKey().equalsIgnoreCase(name))
                .map(Map.Entry::getValue)
                .toList();
    }

    public byte[] body() {
        return body.clone();
    }
}
