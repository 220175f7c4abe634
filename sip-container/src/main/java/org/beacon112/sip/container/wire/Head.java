package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The start line and header lines of a message, split but not yet understood. Any bytes give a head. */
public record Head(String startLine, List<Field> fields) {
    /** The most bytes that may come before the body. */
    public static final int MAX_BYTES = 64 * 1024;

    public static final long NO_LENGTH = -1;
    public static final long BAD_LENGTH = -2;

    private static final int USUAL_FIELDS = 24;
    private static final char REPLACEMENT_CHARACTER = 0xFFFD;

    public static Head of(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        if (text.indexOf(REPLACEMENT_CHARACTER) >= 0 && !Arrays.equals(text.getBytes(UTF_8), bytes)) {
            text = new String(bytes, ISO_8859_1);
        }
        int end = lineEnd(text, 0);
        String startLine = text.substring(0, end).strip();
        List<Field> fields = new ArrayList<>(USUAL_FIELDS);
        while (end + 1 < text.length()) {
            int start = end + 1;
            end = lineEnd(text, start);
            boolean folded = false;
            while (end + 1 < text.length() && (text.charAt(end + 1) == ' ' || text.charAt(end + 1) == '\t')) {
                end = lineEnd(text, end + 1);
                folded = true;
            }
            Field usual = folded ? null : usualField(text, start, end);
            if (usual != null) {
                fields.add(usual);
                continue;
            }
            String line = text.substring(start, end).strip();
            if (!line.isEmpty()) {
                fields.add(field(folded ? unfold(line) : line));
            }
        }
        return new Head(startLine, fields);
    }

    private static int lineEnd(String text, int from) {
        int end = text.indexOf('\n', from);
        return end < 0 ? text.length() : end;
    }

    private static String unfold(String line) {
        return String.join(" ", line.lines().map(String::strip).toList());
    }

    /** A line of the form "Name: value" and CR, with no copy made but those two. */
    private static @Nullable Field usualField(String text, int start, int end) {
        int colon = start;
        while (colon < end && Field.isToken(text.charAt(colon))) {
            colon++;
        }
        return colon > start && colon + 2 < end && text.startsWith(": ", colon) && text.charAt(end - 1) == '\r'
                ? new Field(text.substring(start, colon), text.substring(colon + 2, end - 1))
                : null;
    }

    private static Field field(String line) {
        int colon = line.indexOf(':');
        String name = colon < 0 ? "" : line.substring(0, colon).strip();
        return Field.isToken(name) ? new Field(name, line.substring(colon + 1)) : new Field("X-Malformed-Line", line);
    }

    public boolean isResponse() {
        return startLine.regionMatches(true, 0, "SIP/", 0, 4);
    }

    /** About the bytes that it came in. */
    public int size() {
        int size = startLine.length();
        for (Field field : fields) {
            size += field.name().length() + field.value().length();
        }
        return size;
    }

    public @Nullable String first(String name) {
        for (Field field : fields) {
            if (field.is(name)) {
                return field.value();
            }
        }
        return null;
    }

    /** The declared length of the body, {@link #NO_LENGTH}, or {@link #BAD_LENGTH} if unreadable or ambiguous. */
    public long contentLength() {
        long length = NO_LENGTH;
        for (Field field : fields) {
            if (field.is("Content-Length")) {
                long declared = number(field.value());
                if (declared < 0 || (length != NO_LENGTH && declared != length)) {
                    return BAD_LENGTH;
                }
                length = declared;
            }
        }
        return length;
    }

    /** Negative if the text is no natural number. */
    static long number(String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            return -1;
        }
    }

    /** A response that needs no parsing of the request. There is none to a response, an ACK or what is not SIP. */
    public Optional<byte[]> refusal(int status, String reason) {
        return refusal(status, reason, Map.of());
    }

    public Optional<byte[]> refusal(int status, String reason, Map<String, String> headers) {
        if (isResponse() || startLine.startsWith("ACK ") || (first("Via") == null && !startLine.endsWith("SIP/2.0"))) {
            return Optional.empty();
        }
        StringBuilder text = new StringBuilder(512).append("SIP/2.0 " + status + " " + reason + "\r\n");
        for (Field field : fields) {
            if (field.is("Via") || field.is("From") || field.is("To") || field.is("Call-ID") || field.is("CSeq")) {
                boolean needsTag = field.is("To") && !field.value().contains("tag=");
                text.append(field.name()).append(": ").append(field.value());
                text.append(needsTag ? ";tag=refused\r\n" : "\r\n");
            }
        }
        headers.forEach(
                (name, value) -> text.append(name).append(": ").append(value).append("\r\n"));
        return Optional.of(text.append("Content-Length: 0\r\n\r\n").toString().getBytes(UTF_8));
    }
}
