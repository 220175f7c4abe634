package org.beacon112.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/**
 * Writes for the tables that get a row for each request, at a fraction of JPA's cost. On PostgreSQL, inserts go by
 * COPY. Call it within a transaction.
 */
@ApplicationScoped
public class Bulk {
    /** What the migrations make each sequence step by. A value stands for the ids up to it, as it does for JPA. */
    private static final int BLOCK = 1000;

    /** An entity that can also be copied. */
    public interface Row {
        /** In the order of its table's {@link Target#columns}. */
        @Nullable
        Object[] values();
    }

    /** @param sequence gives the column {@code id}, which is then not among the columns */
    public record Target(
            String table, String columns, @Nullable String sequence) {}

    private final Map<String, Block> blocks = new HashMap<>();

    @Inject
    private Database database;

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public void insert(Target target, List<? extends Row> rows) {
        if (database.isEmbedded() || rows.isEmpty()) {
            rows.forEach(entities::persist);
            return;
        }
        try (Connection connection = database.connection()) {
            String sequence = target.sequence();
            List<@Nullable Object[]> values = new ArrayList<>(rows.size());
            for (Row row : rows) {
                values.add(sequence == null ? row.values() : numbered(nextId(connection, sequence), row.values()));
            }
            Copy.into(
                    connection, target.table() + (sequence == null ? " (" : " (id, ") + target.columns() + ")", values);
        } catch (SQLException e) {
            throw new PersistenceException("rows of " + target.table() + " were not stored", e);
        }
    }

    /** Runs the statement once for each row of values, and gives the number of rows that each has changed. */
    public int[] update(String statement, List<@Nullable Object[]> rows) {
        try (Connection connection = database.connection();
                PreparedStatement update = connection.prepareStatement(statement)) {
            for (@Nullable Object[] row : rows) {
                for (int i = 0; i < row.length; i++) {
                    bind(update, i + 1, row[i]);
                }
                update.addBatch();
            }
            return update.executeBatch();
        } catch (SQLException e) {
            throw new PersistenceException("rows were not changed", e);
        }
    }

    private static void bind(PreparedStatement statement, int index, @Nullable Object value) throws SQLException {
        if (value instanceof Enum<?> constant) {
            statement.setString(index, constant.name());
        } else if (value instanceof Instant time) {
            statement.setObject(index, time.atOffset(ZoneOffset.UTC));
        } else {
            statement.setObject(index, value);
        }
    }

    /** Those of the ids that the table has. */
    public Set<UUID> present(String table, List<UUID> ids) {
        try (Connection connection = database.connection();
                PreparedStatement query =
                        connection.prepareStatement("select id from " + table + " where id = any(?)")) {
            if (!database.isEmbedded()) {
                // A plan that was kept from when the table was small would scan it throughout a surge.
                query.unwrap(PGStatement.class).setPrepareThreshold(0);
            }
            query.setArray(1, connection.createArrayOf("uuid", ids.toArray()));
            Set<UUID> present = new HashSet<>();
            try (ResultSet rows = query.executeQuery()) {
                while (rows.next()) {
                    present.add(rows.getObject(1, UUID.class));
                }
            }
            return present;
        } catch (SQLException e) {
            throw new PersistenceException("the table " + table + " was not read", e);
        }
    }

    private static @Nullable Object[] numbered(long id, @Nullable Object[] values) {
        @Nullable Object[] row = new Object[values.length + 1];
        row[0] = id;
        System.arraycopy(values, 0, row, 1, values.length);
        return row;
    }

    private synchronized long nextId(Connection connection, String sequence) throws SQLException {
        Block block = blocks.get(sequence);
        if (block == null || block.next > block.last) {
            try (PreparedStatement query = connection.prepareStatement("select nextval('" + sequence + "')");
                    ResultSet value = query.executeQuery()) {
                value.next();
                block = new Block(value.getLong(1));
            }
            blocks.put(sequence, block);
        }
        return block.next++;
    }

    private static final class Block {
        final long last;
        long next;

        Block(long last) {
            this.last = last;
            next = Math.max(1, last - BLOCK + 1);
        }
    }
}
