package org.beacon112.gis;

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
import org.jspecify.annotations.Nullable;

/** Text as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, or else Windows-1252. */
public final class SavedText extends Reader {
    static final String GUESSED =
            "some text is not valid in the file's encoding and was read as Windows-1252. Check the"
                    + " names, and if they are wrong give the option 'encoding'";
    static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(16 * 1024);
    private final CharsetDecoder decoder;
    private boolean ended;
    private boolean guessed;
    private long consumed;

    /** @param stated the encoding of a file without a byte-order mark, if the user knows it */
    public SavedText(InputStream in, @Nullable Charset stated) throws IOException {
        this.in = in;
        byte[] start = in.readNBytes(4);
        String hex = HexFormat.of().formatHex(start);
        Charset charset = stated == null || hex.startsWith("efbbbf") ? UTF_8 : stated;
        if (hex.matches("(fffe0000|..000000)")) {
            charset = Charset.forName("UTF-32LE");
        } else if (hex.startsWith("0000")) {
            charset = Charset.forName("UTF-32BE");
        } else if (hex.matches("(feff|00).*")) {
            charset = UTF_16BE;
        } else if (hex.matches("(fffe|..00).*")) {
            charset = UTF_16LE;
        }
        decoder = charset.newDecoder();
        bytes.put(start).flip();
        byte[] mark = "\uFEFF".getBytes(charset.name().startsWith("UTF") ? charset : UTF_8);
        if (hex.startsWith(HexFormat.of().formatHex(mark))) {
            bytes.position(mark.length);
        }
    }

    /** Whether some bytes were not valid in the encoding and were taken as Windows-1252. */
    public boolean guessed() {
        return guessed;
    }

    /** About how many bytes have been read. */
    long consumed() {
        return consumed;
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
        consumed += Math.max(count, 0);
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
