package org.beacon112.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The attributes of a Shapefile: a dBASE table, whose values are all text of fixed width. */
final class DbaseTable {
    private static final int BLOCK = 32;
    private static final int END_OF_FIELDS = 0x0D;
    /** The stars that stand for null, and the zeros that pad a fraction. */
    private static final Pattern NUMBER_PADDING = Pattern.compile("^\\*+$|\\.0*$|(?<=\\.\\d{0,30}[1-9])0+$");

    private record Field(String name, boolean isNumber, int offset, int length) {}

    private final DataInputStream in;
    private final CharsetDecoder decoder;
    private final List<Field> fields = new ArrayList<>();
    private final int rows;
    private final byte[] row;
    private boolean guessed;

    /** @param stated by the .cpg file or the user */
    DbaseTable(DataInputStream in, @Nullable Charset stated) throws IOException, GisException {
        this.in = in;
        ByteBuffer header = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
        in.readFully(header.array());
        rows = header.getInt(4);
        row = new byte[Short.toUnsignedInt(header.getShort(10))];
        Charset declared = stated != null ? stated : CodePages.ofLanguageDriver(Byte.toUnsignedInt(header.get(29)));
        decoder = requireNonNullElse(declared, UTF_8).newDecoder();
        byte[] descriptors = new byte[Math.max(0, Short.toUnsignedInt(header.getShort(8)) - BLOCK)];
        in.readFully(descriptors);
        int offset = 1;
        for (int at = 0; at + BLOCK <= descriptors.length && descriptors[at] != END_OF_FIELDS; at += BLOCK) {
            boolean isNumber = descriptors[at + 11] == 'N' || descriptors[at + 11] == 'F';
            int length = Byte.toUnsignedInt(descriptors[at + 16]);
            fields.add(new Field(text(descriptors, at, 11), isNumber, offset, length));
            offset += length;
        }
        if (rows < 0 || offset > row.length) {
            throw new GisException("the Shapefile's .dbf file is damaged. Export or copy it again");
        }
    }

    int rows() {
        return rows;
    }

    /** Whether some text was not valid in the encoding and was taken as Windows-1252. */
    boolean guessed() {
        return guessed;
    }

    /** Empty for a row that is marked as deleted. */
    Optional<Map<String, String>> next() throws IOException {
        in.readFully(row);
        if (row[0] == '*') {
            return Optional.empty();
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : fields) {
            String value = text(row, field.offset(), field.length());
            values.putIfAbsent(
                    field.name(),
                    field.isNumber() ? NUMBER_PADDING.matcher(value).replaceFirst("") : value);
        }
        return Optional.of(values);
    }

    private String text(byte[] bytes, int offset, int width) {
        int length = 0;
        while (length < width && bytes[offset + length] != 0) {
            length++;
        }
        CharBuffer text = CharBuffer.allocate(2 * length);
        // Not the end of input: the field's width may have cut the last character in two.
        if (decoder.reset()
                .decode(ByteBuffer.wrap(bytes, offset, length), text, length < width)
                .isError()) {
            guessed = true;
            return Feature.tidy(new String(bytes, offset, length, SavedText.WINDOWS_1252));
        }
        return Feature.tidy(text.flip().toString());
    }
}
