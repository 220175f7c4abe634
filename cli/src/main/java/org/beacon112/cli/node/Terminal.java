package org.beacon112.cli.node;

import java.util.regex.Pattern;

/** Text from a file or a caller must not steer the terminal. */
public final class Terminal {
    /** Control characters, line and paragraph separators, and the overrides that reorder text. */
    public static final Pattern HARMFUL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private Terminal() {}

    public static String safe(String text) {
        return HARMFUL.matcher(text).replaceAll("\uFFFD");
    }
}
