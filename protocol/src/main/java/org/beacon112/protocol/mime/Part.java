package org.beacon112.protocol.mime;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.IllegalCharsetNameException;
import java.nio.charset.UnsupportedCharsetException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beacon112.protocol.sip.HeaderValue;

/** A body, or one part of a multipart body. Its content is bytes from end to end. */
public final class Part {
    public static final String TEXT = "text/plain; charset=utf-8";

    private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

    /** A header field of a part. */
    public record Field(String name, String value) {
        public Field {
            if (hasLineBreak(name) || hasLineBreak(value)) {
                throw new IllegalArgumentException("a part's header holds a line break");
            }
        }

        private static boolean hasLineBreak(String text) {
            return text.indexOf('\r') >= 0 || text.indexOf('\n') >= 0;
        }
    }

    private final List<Field> fields;
    private final byte[] content;
    private final HeaderValue contentType;
    private final String mediaType;

    public Part(List<Field> fields, byte[] content) {
        this.fields = List.copyOf(fields);
        this.content = content.clone();
        this.contentType = HeaderValue.parse(header("Content-Type").orElse("text/plain"));
        this.mediaType = contentType.value().toLowerCase(Locale.ROOT);
    }

    public static Part of(String contentType, byte[] content) {
        return new Part(List.of(new Field("Content-Type", contentType)), content);
    }

    public static Part ofText(String text) {
        return of(TEXT, text.getBytes(UTF_8));
    }

    public Part with(String name, String value) {
        List<Field> more = new ArrayList<>(fields);
        more.add(new Field(name, value));
        return new Part(more, content);
    }

    public List<Field> fields() {
        return fields;
    }

    public Optional<String> header(String name) {
        for (Field field : fields) {
            if (field.name().equalsIgnoreCase(name)) {
                return Optional.of(field.value());
            }
        }
        return Optional.empty();
    }

    /** Type and subtype in lower case; {@code text/plain} where none is given (RFC 2046, 5.1). */
    public String mediaType() {
        return mediaType;
    }

    public Optional<String> typeParameter(String name) {
        return contentType.parameter(name);
    }

    public Optional<String> contentId() {
        return header("Content-ID").map(id -> HeaderValue.parse(id).uri());
    }

    public int size() {
        return content.length;
    }

    /** The bytes as they were sent. */
    public byte[] content() {
        return content.clone();
    }

    /** The bytes with their Content-Transfer-Encoding undone. */
    public byte[] decoded() {
        return TransferEncoding.decode(header("Content-Transfer-Encoding").orElse(""), content());
    }

    /** The content in its declared charset; without one, as UTF-8 or, where it is not that, as Windows-1252. */
    public String text() {
        byte[] bytes = decoded();
        String text =
                declaredCharset().map(charset -> new String(bytes, charset)).orElseGet(() -> guess(bytes));
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    private Optional<Charset> declaredCharset() {
        try {
            return typeParameter("charset").map(Charset::forName).filter(charset -> !charset.equals(US_ASCII));
        } catch (IllegalCharsetNameException | UnsupportedCharsetException e) {
            return Optional.empty();
        }
    }

    private static String guess(byte[] bytes) {
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, WINDOWS_1252);
        }
    }
}
