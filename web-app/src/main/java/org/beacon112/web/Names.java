package org.beacon112.web;

import java.util.Locale;
import java.util.regex.Pattern;

/** Enum constants as the API spells them: {@code DEFAULT_ROUTE} is {@code defaultRoute}. */
public final class Names {
    private static final Pattern WORD_START = Pattern.compile("_(.)");

    private Names() {}

    public static String of(Enum<?> constant) {
        return WORD_START
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(start -> start.group(1).toUpperCase(Locale.ROOT));
    }
}
