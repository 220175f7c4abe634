package org.beacon112.persistence.eclipselink;

import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import net.postgis.jdbc.jts.JtsBinaryParser;
import net.postgis.jdbc.jts.JtsBinaryWriter;
import org.eclipse.persistence.mappings.DatabaseMapping;
import org.eclipse.persistence.mappings.DirectToFieldMapping;
import org.eclipse.persistence.mappings.converters.Converter;
import org.eclipse.persistence.sessions.Session;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.PrecisionModel;
import org.postgresql.util.PGobject;

/** The types that EclipseLink would serialise, or bind as text. */
enum ColumnType implements Converter {
    ID(UUID.class, UUID.class, Types.OTHER),
    TIME(Instant.class, Timestamp.class, Types.TIMESTAMP) {
        @Override
        Object write(Object value) {
            return Timestamp.from((Instant) value);
        }

        @Override
        Object read(Object stored) {
            return ((Timestamp) stored).toInstant();
        }
    },
    GEOMETRY(Geometry.class, PGobject.class, Types.OTHER) {
        @Override
        Object write(Object value) {
            PGobject stored = new PGobject();
            stored.setType("geometry");
            try {
                stored.setValue(new JtsBinaryWriter().writeHexed((Geometry) value));
            } catch (SQLException e) {
                throw new PersistenceException("a geometry cannot be stored", e);
            }
            return stored;
        }

        @Override
        Object read(Object stored) {
            Geometry packed = new JtsBinaryParser().parse(((PGobject) stored).getValue());
            // Packed coordinates would be unpacked for each lookup.
            return new GeometryFactory(new PrecisionModel(), packed.getSRID()).createGeometry(packed);
        }
    };

    private final Class<?> attribute;
    private final Class<?> column;
    private final int sqlType;

    ColumnType(Class<?> attribute, Class<?> column, int sqlType) {
        this.attribute = attribute;
        this.column = column;
        this.sqlType = sqlType;
    }

    static Optional<ColumnType> of(Class<?> attribute) {
        return Stream.of(values())
                .filter(type -> type.attribute.isAssignableFrom(attribute))
                .findFirst();
    }

    void applyTo(DirectToFieldMapping mapping) {
        mapping.setConverter(this);
        mapping.setFieldClassification(column);
        mapping.setFieldType(sqlType);
    }

    Object write(Object value) {
        return value;
    }

    Object read(Object stored) {
        return stored;
    }

    @Override
    public @Nullable Object convertObjectValueToDataValue(@Nullable Object value, Session session) {
        return attribute.isInstance(value) && value != null ? write(value) : value;
    }

    @Override
    public @Nullable Object convertDataValueToObjectValue(@Nullable Object stored, Session session) {
        return stored == null ? null : read(stored);
    }

    @Override
    public boolean isMutable() {
        return false;
    }

    @Override
    public void initialize(DatabaseMapping mapping, Session session) {
        // applyTo has done it.
    }
}
