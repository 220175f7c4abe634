package org.beacon112.protocol.xml;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a document's bytes into text, trusting the bytes more than the declaration. */
final class XmlText {
    private static final Pattern DECLARED_ENCODING =
            Pattern.compile("<\\?xml[^>]{0,100}?encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");
    private static final Pattern DECLARATION = Pattern.compile("\\A[\\s\\uFEFF]*+(?:<\\?xml\\s[^>]*+>)?");
    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    private XmlText() {}

    /** The text without byte-order mark and XML declaration. */
    static String decode(byte[] bytes) {
        String text = characters(bytes);
        if (text.startsWith("<") && !text.startsWith("<?")) {
            return text;
        }
        Matcher declaration = DECLARATION.matcher(text);
        return declaration.lookingAt() ? text.substring(declaration.end()) : text;
    }

    private static String characters(byte[] bytes) {
        if (bytes.length >= 2 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE)) {
            return new String(bytes, UTF_16BE);
        }
        if (bytes.length >= 2 && (bytes[1] == 0 || bytes[0] == (byte) 0xFF)) {
            return new String(bytes, UTF_16LE);
        }
        String text = new String(bytes, UTF_8);
        if (text.indexOf(0xFFFD) < 0) {
            return text;
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException notUtf8) {
            return new String(bytes, legacyCharset(bytes));
        }
    }

    private static Charset legacyCharset(byte[] bytes) {
        Matcher declared = DECLARED_ENCODING.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
        if (declared.find() && Charset.isSupported(declared.group(1))) {
            Charset charset = Charset.forName(declared.group(1));
            return charset.name().startsWith("UTF") || charset.name().equals("US-ASCII") ? WINDOWS_1252 : charset;
        }
        return WINDOWS_1252;
    }
}
