package org.beacon112.protocol.additional;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** A sender's text, made fit to store and show: bounded, without control characters, and null where blank. */
public final class Fields {
    public static final int MAX_LENGTH = 4000;
    public static final int MAX_VALUES = 32;

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\n]]");

    private Fields() {}

    /** The text of the first child of that name which has any. */
    public static @Nullable String text(XmlElement parent, String name) {
        return texts(parent, name).stream().findFirst().orElse(null);
    }

    public static List<String> texts(XmlElement parent, String name) {
        return clean(parent.children(name).stream().map(XmlElement::text));
    }

    static List<String> clean(Stream<String> texts) {
        return texts.map(Fields::clean)
                .filter(Objects::nonNull)
                .limit(MAX_VALUES)
                .toList();
    }

    static @Nullable String clean(String text) {
        String plain = CONTROL.matcher(text).replaceAll(" ").strip();
        if (plain.codePointCount(0, plain.length()) > MAX_LENGTH) {
            return plain.substring(0, plain.offsetByCodePoints(0, MAX_LENGTH - 1)) + "…";
        }
        return plain.isEmpty() ? null : plain;
    }
}
