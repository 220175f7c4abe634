package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/** Characters as soon as they come: UTF-8, UTF-16 behind a byte-order mark, and Windows-1252 for a byte that is no UTF-8. */
final class Keys {
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
    private static final int AT_ONCE = 256;

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(AT_ONCE);
    private @Nullable CharsetDecoder decoder;
    private boolean ended;

    Keys(InputStream in) {
        this.in = in;
    }

    /** Waits for input. Null at its end; may be empty. */
    @Nullable
    String next() throws IOException {
        if (ended) {
            return null;
        }
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
        if (decoder == null) {
            boolean utf16 = bytes.hasRemaining() && (bytes.get(0) & 0xfe) == 0xfe;
            decoder = (utf16 ? UTF_16 : UTF_8).newDecoder();
        }
        CharBuffer characters = CharBuffer.allocate(AT_ONCE);
        for (CoderResult result = decoder.decode(bytes, characters, ended);
                result.isError();
                result = decoder.decode(bytes, characters, ended)) {
            byte[] strange = new byte[result.length()];
            bytes.get(strange);
            characters.put(decoder.charset().equals(UTF_8) ? new String(strange, WINDOWS_1252) : "\uFFFD");
        }
        bytes.compact();
        return characters.flip().toString();
    }
}
