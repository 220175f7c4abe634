package org.beacon112.persistence.psap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import org.beacon112.persistence.Database;

/** Keeps out the changes of a node that has lost its {@link Tenure}. Call it within the transaction that writes them. */
@ApplicationScoped
class Fence {
    /** A node that is cut off in the middle of a transaction must not keep its conversations locked. */
    static final String LET_GO = "set local idle_in_transaction_session_timeout = '3s'";

    @Inject
    private Database database;

    /** Those that may not be stored. The others' conversations stay with their nodes until the transaction ends. */
    List<Change> keptOut(List<Change> changes) {
        SortedMap<UUID, Tenure> offered = new TreeMap<>();
        for (Change change : changes) {
            if (change.tenure() != null) {
                offered.putIfAbsent(change.conversation().id(), change.tenure());
            }
        }
        if (offered.isEmpty()) {
            return List.of();
        }
        try (Connection connection = database.connection();
                Statement statement = connection.createStatement()) {
            statement.execute(LET_GO);
            Map<UUID, Tenure> held = lock(connection, offered);
            offered.keySet().removeAll(held.keySet());
            held.putAll(begin(connection, offered));
            return changes.stream()
                    .filter(change -> change.tenure() != null
                            && !change.tenure()
                                    .equals(held.get(change.conversation().id())))
                    .toList();
        } catch (SQLException e) {
            throw new PersistenceException("the tenures were not read", e);
        }
    }

    private static Map<UUID, Tenure> lock(Connection connection, Map<UUID, Tenure> offered) throws SQLException {
        // Through unnest, so that a plan kept from when the table was small still uses the key.
        try (PreparedStatement query = connection.prepareStatement(
                "select t.* from unnest(?) u (id), lateral (select conversation_id, node, term from tenure"
                        + " where conversation_id = u.id for update) t")) {
            query.setArray(1, connection.createArrayOf("uuid", offered.keySet().toArray()));
            return read(query);
        }
    }

    /** Of two nodes that open the same conversation at once, the later waits here, and is kept out. */
    private static Map<UUID, Tenure> begin(Connection connection, Map<UUID, Tenure> offered) throws SQLException {
        if (offered.isEmpty()) {
            return Map.of();
        }
        try (PreparedStatement insert = connection.prepareStatement(
                "insert into tenure select * from unnest(?, ?, ?) on conflict do nothing returning *")) {
            insert.setArray(1, connection.createArrayOf("uuid", offered.keySet().toArray()));
            insert.setArray(
                    2,
                    connection.createArrayOf(
                            "varchar",
                            offered.values().stream().map(Tenure::node).toArray()));
            insert.setArray(
                    3,
                    connection.createArrayOf(
                            "int8", offered.values().stream().map(Tenure::term).toArray()));
            return read(insert);
        }
    }

    static Map<UUID, Tenure> read(PreparedStatement statement) throws SQLException {
        Map<UUID, Tenure> tenures = new HashMap<>();
        try (ResultSet rows = statement.executeQuery()) {
            while (rows.next()) {
                tenures.put(rows.getObject(1, UUID.class), new Tenure(rows.getString(2), rows.getLong(3)));
            }
        }
        return tenures;
    }
}
