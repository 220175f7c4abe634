package org.beacon112.protocol.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.HeaderValue;

/**
 * What is known of a file in a message without its bytes.
 *
 * @param index among the leaves of the message's body
 * @param type as the sender declared it, or as the content shows it for a picture
 * @param image whether the content begins as PNG, JPEG, GIF or WebP does; no browser runs these
 */
public record Attachment(int index, String type, String name, int size, boolean image) {
    public static final String UNKNOWN_TYPE = "application/octet-stream";

    private static final int MAX_NAME = 100;
    private static final int SIGNATURE_LENGTH = 12;
    private static final Pattern TYPE = Pattern.compile("[\\w!#$&^.+-]{1,127}/[\\w!#$&^.+-]{1,127}");
    private static final Map<String, Pattern> PICTURES = Map.of(
            "image/png", Pattern.compile("\\x89PNG\\r\\n\\x1a\\n"),
            "image/jpeg", Pattern.compile("\\xff\\xd8\\xff"),
            "image/gif", Pattern.compile("GIF8[79]a"),
            "image/webp", Pattern.compile("(?s)RIFF.{4}WEBP"));

    public static Attachment of(int index, Part part) {
        byte[] content = part.decoded();
        String start = new String(content, 0, Math.min(content.length, SIGNATURE_LENGTH), ISO_8859_1);
        Optional<String> picture = PICTURES.entrySet().stream()
                .filter(kind -> kind.getValue().matcher(start).lookingAt())
                .map(Map.Entry::getKey)
                .findFirst();
        String name = part.header("Content-Disposition")
                .flatMap(value -> HeaderValue.parse(value).parameter("filename"))
                .or(() -> part.typeParameter("name"))
                .orElse("");
        return new Attachment(
                index,
                picture.orElse(plainType(part.mediaType())),
                plainName(name),
                content.length,
                picture.isPresent());
    }

    /** A part that carries the file. Whatever type and name hold, they stay within their headers. */
    public static Part part(String type, String name, byte[] content) {
        return Part.of(plainType(HeaderValue.parse(type).value()), content)
                .with("Content-Disposition", "attachment; filename=\"" + plainName(name) + "\"");
    }

    /** A multipart type would make the file fall into pieces. */
    private static String plainType(String type) {
        String lower = type.toLowerCase(Locale.ROOT);
        return TYPE.matcher(lower).matches() && !lower.startsWith("multipart/") ? lower : UNKNOWN_TYPE;
    }

    /** Without a path, and without the characters that hide or reorder its ending. */
    private static String plainName(String name) {
        String plain = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
                .replaceAll("[\\p{C}\\p{Zl}\\p{Zp}\"]", "")
                .strip();
        int length = plain.codePointCount(0, plain.length());
        return plain.isEmpty()
                ? "attachment"
                : plain.substring(plain.offsetByCodePoints(0, Math.max(0, length - MAX_NAME)));
    }
}
