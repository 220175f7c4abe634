package org.beacon112.persistence.outage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.beacon112.protocol.json.Records;

/**
 * One record of the spool or the snapshot: {@code VERSION CRC KIND KEY CONTENT} and a line feed. The CRC-32C, in eight
 * hexadecimal digits, is of what lies between its space and the line feed. Later releases must go on reading this.
 *
 * @param key what the record is about; those of one key keep their order. It is written URL-encoded.
 * @param content a value in the form of {@link Records}
 */
public record Line(String kind, String key, String content) {
    private static final String VERSION = "1 ";
    private static final int CHECKED_FROM = VERSION.length() + 9;

    public Line {
        if (!kind.chars().allMatch(c -> c >= 'a' && c <= 'z') || content.indexOf('\n') >= 0) {
            throw new IllegalArgumentException("a record has a kind of small letters, and one line");
        }
    }

    public static Line of(String kind, String key, Object value) {
        return new Line(kind, key, new String(Records.write(value, value.getClass()), UTF_8));
    }

    /** @return empty for a line that is damaged, or of a later release */
    public static Optional<Line> parse(byte[] line) {
        int end = line.length - 1;
        if (end < CHECKED_FROM
                || !new String(line, 0, CHECKED_FROM, ISO_8859_1).equals(head(line, CHECKED_FROM, end))) {
            return Optional.empty();
        }
        try {
            String[] fields = new String(line, CHECKED_FROM, end - CHECKED_FROM, UTF_8).split(" ", 3);
            return fields.length < 3
                    ? Optional.empty()
                    : Optional.of(new Line(fields[0], URLDecoder.decode(fields[1], UTF_8), fields[2]));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /**
     * Gives each line with its last byte, sound or not. A tail without a line feed was never acknowledged, and is left
     * out, unless its checksum shows that only the line feed was harmed.
     */
    public static void split(Path file, Consumer<byte[]> reader) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            byte[] block = new byte[64 << 10];
            for (int length = in.read(block); length > 0; length = in.read(block)) {
                int from = 0;
                for (int at = 0; at < length; at++) {
                    if (block[at] == '\n') {
                        line.write(block, from, at + 1 - from);
                        reader.accept(line.toByteArray());
                        line.reset();
                        from = at + 1;
                    }
                }
                line.write(block, from, length - from);
            }
            if (parse(line.toByteArray()).isPresent()) {
                reader.accept(line.toByteArray());
            }
        }
    }

    /** @throws IllegalArgumentException if the content is no such value */
    public <T> T value(Class<T> type) {
        return Records.read(content.getBytes(UTF_8), type);
    }

    public <T> Optional<T> readable(Class<T> type) {
        try {
            return Optional.of(value(type));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    public byte[] bytes() {
        byte[] rest = (kind + " " + URLEncoder.encode(key, UTF_8) + " " + content + "\n").getBytes(UTF_8);
        byte[] line = Arrays.copyOf(head(rest, 0, rest.length - 1).getBytes(ISO_8859_1), CHECKED_FROM + rest.length);
        System.arraycopy(rest, 0, line, CHECKED_FROM, rest.length);
        return line;
    }

    private static String head(byte[] bytes, int from, int to) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, from, to - from);
        return VERSION + HexFormat.of().toHexDigits((int) crc.getValue()) + " ";
    }
}
