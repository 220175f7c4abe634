package org.beacon112.sip.container;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Head;

/** The head of a message as text, to be edited. Names ignore case, and compact forms have their long names. */
public final class HeaderLines {
    private final List<Field> fields;
    private String startLine;

    public HeaderLines(Head head) {
        startLine = head.startLine();
        fields = new ArrayList<>(head.fields());
    }

    public static HeaderLines of(byte[] head) {
        return new HeaderLines(Head.of(head));
    }

    public Head head() {
        return new Head(startLine, fields);
    }

    public String startLine() {
        return startLine;
    }

    public void setStartLine(String line) {
        startLine = line;
    }

    public boolean isResponse() {
        return head().isResponse();
    }

    public List<String> values(String name) {
        List<String> values = List.of();
        for (Field field : fields) {
            if (field.is(name)) {
                values = values.isEmpty() ? new ArrayList<>(4) : values;
                values.add(field.value());
            }
        }
        return values;
    }

    /** Empty text where there is no such line. */
    public String first(String name) {
        return requireNonNullElse(head().first(name), "");
    }

    public void add(String name, String value) {
        fields.add(new Field(name, value));
    }

    public void remove(String name) {
        set(name, List.of());
    }

    /** The new lines take the place of the first old one. */
    public void set(String name, List<String> values) {
        int first = 0;
        while (first < fields.size() && !fields.get(first).is(name)) {
            first++;
        }
        if (first < fields.size()) {
            fields.removeIf(field -> field.is(name));
        }
        for (String value : values) {
            fields.add(first++, new Field(name, value));
        }
    }

    public void edit(String name, UnaryOperator<String> change) {
        for (int i = 0; i < fields.size(); i++) {
            if (fields.get(i).is(name)) {
                fields.set(i, changed(fields.get(i), change.apply(fields.get(i).value())));
            }
        }
    }

    /** @param change gives a line's new value from its name and value */
    public void editAll(BiFunction<String, String, String> change) {
        fields.replaceAll(field -> changed(field, change.apply(field.name(), field.value())));
    }

    private static Field changed(Field field, String value) {
        return value.equals(field.value()) ? field : new Field(field.name(), value);
    }

    /** As on the wire, with the empty line. */
    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(1024).append(startLine).append("\r\n");
        fields.forEach(field ->
                text.append(field.name()).append(": ").append(field.value()).append("\r\n"));
        return text.append("\r\n").toString();
    }
}
