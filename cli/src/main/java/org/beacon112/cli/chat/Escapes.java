package org.beacon112.cli.chat;

import java.util.regex.Pattern;

/** Keeps text from the network from steering the terminal. */
final class Escapes {
    /** Control characters, line and paragraph separators, and the overrides that reorder text. */
    private static final Pattern HARMFUL = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]");

    private Escapes() {}

    static String forTerminal(String text) {
        return HARMFUL.matcher(text.replace('\t', ' ')).replaceAll("\uFFFD");
    }

    /** A JSON string (RFC 8259, 7) that loses nothing. */
    static String forJson(String text) {
        String quoted = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        return '"'
                + HARMFUL.matcher(quoted)
                        .replaceAll(harmful ->
                                "\\\\u%04x".formatted((int) harmful.group().charAt(0)))
                + '"';
    }
}
