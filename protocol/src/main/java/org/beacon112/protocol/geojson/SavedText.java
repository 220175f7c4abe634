package org.beacon112.protocol.geojson;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
final class SavedText extends Reader {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(16 * 1024);
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean guessed;

    SavedText(InputStream in) throws IOException {
        this.in = in;
        byte[] start = in.readNBytes(4);
        String hex = HexFormat.of().formatHex(start);
        Charset charset = UTF_8;
        if (hex.matches("(feff|00).*")) {
            charset = UTF_16BE;
        } else if (hex.matches("(fffe|..00).*")) {
            charset = UTF_16LE;
        }
        decoder = charset.newDecoder();
        bytes.put(start).flip();
        byte[] mark = "\uFEFF".getBytes(charset);
        if (hex.startsWith(HexFormat.of().formatHex(mark))) {
            bytes.position(mark.length);
        }
    }

    /** Whether some bytes were not valid in the encoding and were taken as Windows-1252. */
    boolean guessed() {
        return guessed;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        CharBuffer out = CharBuffer.wrap(target, offset, length);
        while (out.position() == offset) {
            CoderResult result = decoder.decode(bytes, out, ended);
            if (result.isOverflow() || out.position() > offset) {
                break;
            } else if (result.isError()) {
                guessed = true;
                out.put(new String(new byte[] {bytes.get()}, WINDOWS_1252));
            } else if (ended) {
                return -1;
            } else {
                fill();
            }
        }
        return out.position() - offset;
    }

    private void fill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    @Override
    public void close() {
        // The stream is the caller's to close.
    }
}
