package org.beacon112.persistence.erasure;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.persistence.Database;
import org.beacon112.persistence.Transaction;
import org.beacon112.persistence.outage.Attempts;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.snapshot.Table;

/** One caller's rows in all tables. Call outside any transaction. */
@ApplicationScoped
public class CallerStore {
    @Inject
    private Database database;

    @Inject
    private Availability availability;

    public Traces find(CallerSearch search) {
        return availability.within(Availability.ENDLESS, () -> search(search));
    }

    private Traces search(CallerSearch search) {
        try (Connection connection = database.connection()) {
            return search.in(connection);
        } catch (SQLException e) {
            throw new PersistenceException("a caller could not be searched for", e);
        }
    }

    /**
     * All or nothing. The two logs of who has looked at what keep their entries, with the stand-in for the caller.
     *
     * @param traces what that search has found
     */
    public void erase(CallerSearch search, Traces traces, String standIn) {
        availability.within(Availability.ENDLESS, () -> {
            delete(search, traces, standIn);
            return traces;
        });
    }

    private void delete(CallerSearch search, Traces traces, String standIn) {
        try (Connection connection = database.connection();
                Transaction transaction = new Transaction(connection)) {
            // Found in the schema, so that a new table cannot be forgotten. The others follow by their foreign keys.
            for (Table table : Table.all(connection)) {
                if (table.has("conversation_id")) {
                    run(
                            connection,
                            "delete from " + table.sql() + " where conversation_id = ?",
                            ids(traces.conversations()));
                }
            }
            run(connection, "delete from conversation where id = ?", ids(traces.conversations()));
            run(connection, "delete from routing where id = ?", ids(traces.decisions()));
            run(connection, "delete from call_log where id = ?", ids(traces.lines()));
            run(connection, "delete from sip_ladder where id = ?", ids(traces.ladders()));
            run(
                    connection,
                    "delete from device_location where device = ? and source = ?",
                    traces.locations().stream().map(location -> List.of(location.device(), location.source())));
            run(
                    connection,
                    "update location_read set device = ? where device = ?",
                    Stream.of(List.of(standIn, traces.device())));
            run(
                    connection,
                    "update audit_entry set detail = ? where id = ?",
                    traces.searches().entrySet().stream()
                            .map(entry -> List.of(search.masked(entry.getValue(), standIn), entry.getKey())));
            Attempts.requireWanted();
            transaction.commit();
        } catch (SQLException e) {
            throw new PersistenceException("a caller could not be erased", e);
        }
    }

    private static Stream<List<?>> ids(List<Traces.Row> rows) {
        return rows.stream().map(row -> List.of(row.id()));
    }

    /** Once for each list of parameters. */
    private static void run(Connection connection, String sql, Stream<List<?>> parameters) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (List<?> values : parameters.toList()) {
                for (int i = 0; i < values.size(); i++) {
                    statement.setObject(i + 1, values.get(i));
                }
                statement.addBatch();
            }
            statement.executeBatch();
        }
    }
}
