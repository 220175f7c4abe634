package org.beacon112.protocol.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Writes a UTF-8 document on one line, which some clients need. Names are written as given, with their prefixes;
 * values are escaped, and characters that XML cannot hold become U+FFFD.
 */
public final class XmlWriter {
    private final StringBuilder out = new StringBuilder(1024).append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    private final Deque<String> open = new ArrayDeque<>();
    private boolean inStartTag;

    public XmlWriter start(String name) {
        finishStartTag();
        out.append('<').append(name);
        open.push(name);
        inStartTag = true;
        return this;
    }

    public XmlWriter attribute(String name, String value) {
        if (!inStartTag) {
            throw new IllegalStateException("attribute " + name + " comes after the element's content");
        }
        out.append(' ').append(name).append("=\"");
        escape(value);
        out.append('"');
        return this;
    }

    public XmlWriter text(String text) {
        finishStartTag();
        escape(text);
        return this;
    }

    public XmlWriter end() {
        String name = open.pop();
        out.append(inStartTag ? "/>" : "</" + name + ">");
        inStartTag = false;
        return this;
    }

    /** An element that holds only text. */
    public XmlWriter element(String name, String text) {
        return start(name).text(text).end();
    }

    /** Ends the elements that are still open. */
    public byte[] finish() {
        while (!open.isEmpty()) {
            end();
        }
        return out.toString().getBytes(UTF_8);
    }

    private void finishStartTag() {
        if (inStartTag) {
            out.append('>');
            inStartTag = false;
        }
    }

    private void escape(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c >= Character.MIN_SURROGATE || c == '<' || c == '>' || c == '&' || c == '"') {
                text.codePoints().forEach(this::escape);
                return;
            }
        }
        out.append(text);
    }

    private void escape(int c) {
        switch (c) {
            case '<' -> out.append("&lt;");
            case '>' -> out.append("&gt;");
            case '&' -> out.append("&amp;");
            case '"' -> out.append("&quot;");
            case '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
            default -> out.appendCodePoint(isXmlCharacter(c) ? c : 0xFFFD);
        }
    }

    private static boolean isXmlCharacter(int c) {
        return (c >= 0x20 && c <= 0xD7FF) || (c >= 0xE000 && c <= 0xFFFD) || c >= 0x10000;
    }
}
