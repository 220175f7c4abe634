package org.beacon112.persistence.snapshot;

import java.io.IOException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * A schema of its own in PostgreSQL, in which a restore is built beside whatever the database holds. Closing it drops
 * what has not been put in place.
 */
public final class StagingSchema implements AutoCloseable {
    private final Connection connection;
    private final String home;
    private final String name;

    /** @param stamp letters, digits and underscores that make the name unique */
    public StagingSchema(Connection connection, String stamp) throws SQLException {
        this.connection = connection;
        name = "beacon112_restoring_" + stamp;
        home = connection.getSchema();
        if (home == null) {
            throw new SQLException("its search path has no schema that this user may use");
        }
        execute("create schema " + name);
    }

    public String name() {
        return name;
    }

    /** Call once the schema has been migrated. */
    public void load(SnapshotReader snapshot) throws SQLException, IOException {
        execute("select set_config('search_path', '" + name + ", ' || current_setting('search_path'), false)");
        snapshot.load(connection);
        for (Table table : Table.all(connection)) {
            // Without statistics, the first queries would scan whole tables.
            execute("analyze " + table.sql());
        }
        execute("reset search_path");
    }

    /**
     * In one transaction.
     *
     * @param aside a new schema, to which the tables in use move; absent where there are none
     */
    public void putInPlace(@Nullable String aside) throws SQLException {
        try (Transaction transaction = new Transaction(connection)) {
            transaction.execute("set local lock_timeout = '30s'");
            if (aside != null) {
                transaction.execute("create schema " + aside);
                move(home, aside);
            }
            move(name, home);
            transaction.commit();
        }
    }

    @Override
    public void close() throws SQLException {
        execute("drop schema " + name + " cascade");
    }

    private void move(String from, String to) throws SQLException {
        Set<String> own = new HashSet<>(Schema.names(connection));
        own.add(Schema.HISTORY);
        List<String> present = new ArrayList<>();
        try (ResultSet relations =
                connection.getMetaData().getTables(null, from, null, new String[] {"TABLE", "SEQUENCE"})) {
            while (relations.next()) {
                present.add(relations.getString("TABLE_NAME"));
            }
        }
        present.retainAll(own);
        for (String relation : present) {
            // ALTER TABLE also moves a sequence.
            execute("alter table " + quoted(from) + "." + relation + " set schema " + quoted(to));
        }
    }

    private static String quoted(String schema) {
        return '"' + schema.replace("\"", "\"\"") + '"';
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
