package org.beacon112.sip.container;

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
        List<String> values = new ArrayList<>(1);
        for (Field field : fields) {
            if (field.name().equalsIgnoreCase(name)) {
                values.add(field.value());
            }
        }
        return values;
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
        while (first < fields.size() && !fields.get(first).name().equalsIgnoreCase(name)) {
            first++;
        }
        fields.removeIf(field -> field.name().equalsIgnoreCase(name));
        for (String value : values) {
            fields.add(first++, new Field(name, value));
        }
    }

    public void edit(String name, UnaryOperator<String> change) {
        editAll((each, value) -> each.equalsIgnoreCase(name) ? change.apply(value) : value);
    }

    /** @param change gives a line's new value from its name and value */
    public void editAll(BiFunction<String, String, String> change) {
        fields.replaceAll(field -> {
            String value = change.apply(field.name(), field.value());
            return value.equals(field.value()) ? field : new Field(field.name(), value);
        });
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
