package org.beacon112.cli.chat;

import org.beacon112.cli.node.Terminal;

/** Keeps text from the network from steering the terminal. */
public final class Escapes {
    private Escapes() {}

    public static String forTerminal(String text) {
        return Terminal.safe(text.replace('\t', ' '));
    }

    /** A JSON string (RFC 8259, 7) that loses nothing. */
    static String forJson(String text) {
        String quoted = text.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n");
        return '"'
                + Terminal.HARMFUL
                        .matcher(quoted)
                        .replaceAll(harmful ->
                                "\\\\u%04x".formatted((int) harmful.group().charAt(0)))
                + '"';
    }
}
