package org.beacon112.protocol.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Base64;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Content-Transfer-Encoding (RFC 2045, 6). What cannot be decoded is kept as it is. */
final class TransferEncoding {
    private static final Pattern QUOTED = Pattern.compile("=(?:[ \\t]*+\\r?\\n|(\\p{XDigit}{2}))");

    private TransferEncoding() {}

    static byte[] decode(String encoding, byte[] content) {
        return switch (encoding.strip().toLowerCase(Locale.ROOT)) {
            case "base64" -> base64(content);
            case "quoted-printable" -> quotedPrintable(content);
            default -> content;
        };
    }

    private static byte[] base64(byte[] content) {
        try {
            return Base64.getMimeDecoder().decode(content);
        } catch (IllegalArgumentException e) {
            return content;
        }
    }

    private static byte[] quotedPrintable(byte[] content) {
        return QUOTED.matcher(new String(content, ISO_8859_1))
                .replaceAll(escape -> escape.group(1) == null
                        ? ""
                        : Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))))
                .getBytes(ISO_8859_1);
    }
}
