package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/**
 * Lines of text whatever the locale: UTF-8, UTF-16 behind a byte-order mark, or Windows-1252 for a line that is not
 * UTF-8. Lines end in LF, CRLF or CR; empty ones are skipped.
 */
final class Lines {
    /** Input without line ends cannot fill the memory: past this many bytes, the rest of a line is skipped. */
    static final int MAX_LENGTH = 1024 * 1024;

    private final Reader reader;
    private final boolean utf16;

    /** Waits for the first byte. */
    Lines(InputStream in) throws IOException {
        PushbackInputStream bytes = new PushbackInputStream(in);
        int first = bytes.read();
        if (first >= 0) {
            bytes.unread(first);
        }
        utf16 = first == 0xFF || first == 0xFE;
        // At a terminal, reading on after the end of input would wait for another one.
        reader = first < 0 ? Reader.nullReader() : new InputStreamReader(bytes, utf16 ? UTF_16 : ISO_8859_1);
    }

    /** Null at the end. */
    @Nullable
    String next() throws IOException {
        StringBuilder line = new StringBuilder();
        for (int c = reader.read(); c >= 0; c = reader.read()) {
            boolean ends = c == '\n' || c == '\r';
            if (ends && !line.isEmpty()) {
                break;
            } else if (!ends && line.length() < MAX_LENGTH) {
                line.append((char) c);
            }
        }
        if (line.isEmpty()) {
            return null;
        }
        String text = line.toString();
        return utf16 ? text : Part.of("text/plain", text.getBytes(ISO_8859_1)).text();
    }
}
