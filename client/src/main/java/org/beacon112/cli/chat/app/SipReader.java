package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part.Field;

/** Cuts a stream into SIP messages (RFC 3261, 18.3). */
final class SipReader {
    static final int MAX_HEAD_BYTES = 64 * 1024;
    static final int MAX_BODY_BYTES = 1024 * 1024;

    private static final Pattern START_LINE =
            Pattern.compile("SIP/2\\.0 [1-6]\\d\\d(?: .*)?|[A-Za-z]+ \\S+ SIP/2\\.0", Pattern.DOTALL);
    private static final Pattern LENGTH = Pattern.compile("\\d{1,9}");
    private static final Map<String, String> COMPACT_NAMES = Map.of(
            "v",
            "Via",
            "f",
            "From",
            "t",
            "To",
            "i",
            "Call-ID",
            "c",
            "Content-Type",
            "l",
            "Content-Length",
            "m",
            "Contact",
            "x",
            "Session-Expires",
            "k",
            "Supported");

    private final InputStream in;
    private int headBytes;

    SipReader(InputStream in) {
        this.in = new BufferedInputStream(in);
    }

    /** Waits for the next message. After an exception the stream is of no further use. */
    SipMessage read() throws IOException {
        String startLine;
        do {
            headBytes = 0;
            startLine = line();
        } while (startLine.isEmpty()); // a keep-alive (RFC 5626, 4.4.1)
        if (!START_LINE.matcher(startLine).matches()) {
            throw new ProtocolException("the other side does not speak SIP");
        }

        List<Field> fields = new ArrayList<>();
        int length = 0;
        for (String line : unfoldedLines()) {
            int colon = line.indexOf(':');
            String given = line.substring(0, Math.max(colon, 0)).strip();
            String name = COMPACT_NAMES.getOrDefault(given.toLowerCase(Locale.ROOT), given);
            String value = line.substring(colon + 1).strip();
            if (name.equalsIgnoreCase("Content-Length")) {
                length = contentLength(value);
            } else if (!name.isEmpty()) {
                fields.add(new Field(name, value));
            }
        }
        byte[] body = in.readNBytes(length);
        if (body.length < length) {
            throw closed();
        }
        return new SipMessage(startLine, fields, body);
    }

    private List<String> unfoldedLines() throws IOException {
        List<String> lines = new ArrayList<>();
        for (String line = line(); !line.isEmpty(); line = line()) {
            boolean continues = !lines.isEmpty() && (line.charAt(0) == ' ' || line.charAt(0) == '\t');
            lines.add(continues ? lines.remove(lines.size() - 1) + " " + line.strip() : line);
        }
        return lines;
    }

    private String line() throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        while (++headBytes <= MAX_HEAD_BYTES) {
            int next = in.read();
            if (next < 0) {
                throw closed();
            } else if (next == '\n') {
                return line.toString(UTF_8);
            } else if (next != '\r') {
                line.write(next);
            }
        }
        throw new ProtocolException("a message has more than " + MAX_HEAD_BYTES + " bytes of headers");
    }

    private static int contentLength(String value) throws ProtocolException {
        if (!LENGTH.matcher(value).matches() || Integer.parseInt(value) > MAX_BODY_BYTES) {
            throw new ProtocolException("a message's Content-Length is not a number up to " + MAX_BODY_BYTES);
        }
        return Integer.parseInt(value);
    }

    private static EOFException closed() {
        return new EOFException("the other side closed the connection");
    }
}
