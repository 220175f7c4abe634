package org.beacon112.persistence.snapshot;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

/** How a column's values are written as text that means the same to both databases. */
enum Cell {
    /** Also numbers, UUIDs and dates, which both databases print and parse alike. */
    TEXT,
    FLAG,
    INSTANT,
    /** Base64. */
    BYTES,
    /** Extended WKB, in hexadecimal. */
    GEOMETRY;

    private static final Set<Integer> PLAIN = Set.of(
            Types.CHAR,
            Types.VARCHAR,
            Types.CLOB,
            Types.SMALLINT,
            Types.INTEGER,
            Types.BIGINT,
            Types.NUMERIC,
            Types.DECIMAL,
            Types.REAL,
            Types.FLOAT,
            Types.DOUBLE,
            Types.DATE,
            Types.TIME,
            Types.TIMESTAMP);

    /** Empty for a type whose values might not arrive as they left. */
    static Optional<Cell> of(int type, String typeName) {
        String name = typeName.toLowerCase(Locale.ROOT);
        if (name.contains("geometry")) {
            return Optional.of(GEOMETRY);
        }
        if (name.equals("timestamptz") || type == Types.TIMESTAMP_WITH_TIMEZONE) {
            return Optional.of(INSTANT);
        }
        if (name.equals("uuid") || PLAIN.contains(type)) {
            return Optional.of(TEXT);
        }
        return switch (type) {
            case Types.BOOLEAN, Types.BIT -> Optional.of(FLAG);
            case Types.BINARY, Types.VARBINARY, Types.BLOB -> Optional.of(BYTES);
            default -> Optional.empty();
        };
    }

    Optional<String> read(ResultSet row, int column, boolean embedded) throws SQLException {
        return switch (this) {
            case TEXT -> Optional.ofNullable(row.getString(column));
            case FLAG -> Optional.ofNullable(row.getObject(column)).map(String::valueOf);
            case INSTANT ->
                Optional.ofNullable(row.getObject(column, OffsetDateTime.class))
                        .map(time -> time.toInstant().toString());
            case BYTES -> Optional.ofNullable(row.getBytes(column)).map(Base64.getEncoder()::encodeToString);
            case GEOMETRY ->
                embedded
                        ? Optional.ofNullable(row.getBytes(column)).map(HexFormat.of()::formatHex)
                        : Optional.ofNullable(row.getString(column));
        };
    }

    void write(PreparedStatement insert, int column, @Nullable String text, boolean embedded) throws SQLException {
        if (text == null) {
            insert.setNull(column, Types.OTHER);
        } else if (this == INSTANT) {
            insert.setObject(column, Instant.parse(text).atOffset(ZoneOffset.UTC));
        } else if (this == BYTES) {
            insert.setBytes(column, Base64.getDecoder().decode(text));
        } else if (!embedded) {
            // Without a type, so that the server takes the column's.
            insert.setObject(column, Columns.text(text), Types.OTHER);
        } else if (this == GEOMETRY) {
            insert.setBytes(column, HexFormat.of().parseHex(text));
        } else {
            insert.setString(column, text);
        }
    }
}
