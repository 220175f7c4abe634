package org.beacon112.persistence.snapshot;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.beacon112.persistence.Schema;

/** The counters from which rows get their ids. */
final class Sequences {
    private Sequences() {}

    /** The value that each would give next. They stand outside transactions, so read them after the rows. */
    static Map<String, Long> read(Connection connection) throws SQLException {
        Set<String> own = Schema.names(connection);
        Map<String, Long> next = new TreeMap<>();
        String query = Schema.isEmbedded(connection)
                ? "select sequence_name, base_value from information_schema.sequences"
                        + " where sequence_schema = current_schema"
                // The value is also null for a user who may not read it; has_sequence_privilege tells them apart.
                : "select sequencename, coalesce(last_value + increment_by, case when"
                        + " has_sequence_privilege(format('%I.%I', schemaname, sequencename), 'select, usage')"
                        + " then start_value end) from pg_sequences where schemaname = current_schema";
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery(query)) {
            while (rows.next()) {
                String name = Table.lower(rows.getString(1));
                if (own.contains(name)) {
                    next.put(name, rows.getLong(2));
                    if (rows.wasNull()) {
                        throw new SQLException("this user may not read the sequence " + name);
                    }
                }
            }
        }
        return next;
    }

    static void restart(Connection connection, Map<String, Long> next) throws SQLException {
        if (!read(connection).keySet().equals(next.keySet())) {
            throw new SQLException("the backup has other sequences than its schema");
        }
        try (Statement statement = connection.createStatement()) {
            for (Map.Entry<String, Long> sequence : next.entrySet()) {
                statement.execute("alter sequence " + sequence.getKey() + " restart with " + sequence.getValue());
                if (!Schema.isEmbedded(connection)) {
                    // A restarted sequence shows no last value, and the next backup would take it for unused.
                    statement.execute("select setval('" + sequence.getKey() + "', " + sequence.getValue()
                            + " - increment_by) from pg_sequences where schemaname = current_schema"
                            + " and sequencename = '" + sequence.getKey() + "' and " + sequence.getValue()
                            + " - increment_by >= min_value");
                }
            }
        }
    }

    /** Lets each identity column go on after its highest value. */
    static void restartIdentities(Connection connection, Table table) throws SQLException {
        for (Table.Column column :
                table.columns().stream().filter(Table.Column::counted).toList()) {
            try (Statement statement = connection.createStatement();
                    ResultSet highest =
                            statement.executeQuery("select max(" + column.sql() + ") from " + table.sql())) {
                long next = (highest.next() ? highest.getLong(1) : 0) + 1;
                statement.execute(
                        "alter table " + table.sql() + " alter column " + column.sql() + " restart with " + next);
            }
        }
    }
}
