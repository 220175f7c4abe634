package org.beacon112.persistence;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyIn;

/** Rows for one table, in the binary format of PostgreSQL's COPY. A value's Java type must match its column's. */
final class Copy {
    private static final byte[] SIGNATURE = {'P', 'G', 'C', 'O', 'P', 'Y', '\n', (byte) 0xFF, '\r', '\n', 0};
    private static final long EPOCH_SECOND =
            Instant.parse("2000-01-01T00:00:00Z").getEpochSecond();
    private static final int CHUNK = 64 << 10;

    private final CopyIn in;
    private ByteBuffer buffer = ByteBuffer.allocate(CHUNK);

    private Copy(CopyIn in) {
        this.in = in;
    }

    /** @param target such as {@code routing (id, call_id)} */
    static void into(Connection connection, String target, Iterable<@Nullable Object[]> rows) throws SQLException {
        CopyIn in = connection
                .unwrap(PGConnection.class)
                .getCopyAPI()
                .copyIn("copy " + target + " from stdin (format binary)");
        try {
            new Copy(in).write(rows);
            in.endCopy();
        } finally {
            if (in.isActive()) {
                in.cancelCopy();
            }
        }
    }

    private void write(Iterable<@Nullable Object[]> rows) throws SQLException {
        // No flags, and no extension of the header.
        buffer.put(SIGNATURE).putInt(0).putInt(0);
        for (@Nullable Object[] row : rows) {
            room(Short.BYTES).putShort((short) row.length);
            for (Object value : row) {
                add(value);
            }
        }
        room(Short.BYTES).putShort((short) -1);
        flush();
    }

    private void add(@Nullable Object value) throws SQLException {
        if (value == null) {
            room(Integer.BYTES).putInt(-1);
        } else if (value instanceof String text) {
            addBytes(text.getBytes(UTF_8));
        } else if (value instanceof Enum<?> constant) {
            addBytes(constant.name().getBytes(US_ASCII));
        } else if (value instanceof Integer number) {
            field(Integer.BYTES).putInt(number);
        } else if (value instanceof Long number) {
            field(Long.BYTES).putLong(number);
        } else if (value instanceof Boolean flag) {
            field(1).put((byte) (flag ? 1 : 0));
        } else if (value instanceof Instant time) {
            field(Long.BYTES)
                    .putLong((time.getEpochSecond() - EPOCH_SECOND) * 1_000_000 + (time.getNano() + 500) / 1000);
        } else if (value instanceof UUID id) {
            field(2 * Long.BYTES).putLong(id.getMostSignificantBits()).putLong(id.getLeastSignificantBits());
        } else if (value instanceof Geometry geometry) {
            addBytes(new WKBWriter(2, true).write(geometry));
        } else {
            addBytes((byte[]) value);
        }
    }

    private void addBytes(byte[] bytes) throws SQLException {
        field(bytes.length).put(bytes);
    }

    private ByteBuffer field(int length) throws SQLException {
        return room(Integer.BYTES + length).putInt(length);
    }

    private ByteBuffer room(int bytes) throws SQLException {
        if (buffer.remaining() < bytes) {
            flush();
            buffer = bytes > buffer.capacity() ? ByteBuffer.allocate(bytes) : buffer;
        }
        return buffer;
    }

    private void flush() throws SQLException {
        in.writeToCopy(buffer.array(), 0, buffer.position());
        buffer.clear();
    }
}
