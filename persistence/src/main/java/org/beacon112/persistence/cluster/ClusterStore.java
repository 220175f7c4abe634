package org.beacon112.persistence.cluster;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.beacon112.persistence.Database;
import org.beacon112.persistence.Transaction;
import org.beacon112.persistence.outage.Availability;

/** What the nodes of a cluster tell each other through PostgreSQL, which they may reach when they cannot reach each other. */
@ApplicationScoped
public class ClusterStore {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration LONGEST_TURN = Duration.ofSeconds(70);
    private static final String LOCK_NOT_AVAILABLE = "55P03";

    /** The right to change one subject. Closing it counts the change. */
    public interface Turn extends AutoCloseable {
        /** How many changes there were before this one. */
        long before();

        @Override
        void close() throws SQLException;
    }

    @Inject
    private Availability availability;

    @Inject
    private Database database;

    /** Notes that the node is alive. Gives for each node, by the database's clock, how long before this it last did. */
    public Map<String, Duration> beat(String node) {
        return availability.sql(PATIENCE, connection -> {
            try (PreparedStatement query = connection.prepareStatement("""
                        with beat as (
                          insert into cluster_node values (?, now()) on conflict (name) do update set seen_at = now())
                        select name, (extract(epoch from now() - seen_at) * 1000)::bigint from cluster_node""")) {
                query.setString(1, node);
                Map<String, Duration> ages = new HashMap<>();
                numbers(query).forEach((name, millis) -> ages.put(name, Duration.ofMillis(millis)));
                return ages;
            }
        });
    }

    /** How often each subject has been changed. */
    public Map<String, Long> revisions() {
        return availability.sql(PATIENCE, connection -> {
            try (PreparedStatement query = connection.prepareStatement("select subject, changes from revision")) {
                return numbers(query);
            }
        });
    }

    /** Waits while another node changes the subject. Empty if that takes too long. */
    public Optional<Turn> turn(String subject) {
        return availability.within(LONGEST_TURN, () -> {
            try {
                return await(subject);
            } catch (SQLException e) {
                throw new PersistenceException(e);
            }
        });
    }

    private Optional<Turn> await(String subject) throws SQLException {
        Connection connection = database.connection();
        try {
            Transaction transaction = new Transaction(connection);
            transaction.execute(
                    "set local lock_timeout = '60s'; set local idle_in_transaction_session_timeout = '5min'");
            try (PreparedStatement count = connection.prepareStatement("insert into revision values (?, 1)"
                    + " on conflict (subject) do update set changes = revision.changes + 1 returning *")) {
                count.setString(1, subject);
                return Optional.of(new HeldTurn(
                        connection, transaction, requireNonNull(numbers(count).get(subject)) - 1));
            } catch (SQLException e) {
                transaction.close();
                throw e;
            }
        } catch (SQLException e) {
            connection.close();
            if (LOCK_NOT_AVAILABLE.equals(e.getSQLState())) {
                return Optional.empty();
            }
            throw e;
        }
    }

    private static Map<String, Long> numbers(PreparedStatement query) throws SQLException {
        Map<String, Long> numbers = new HashMap<>();
        try (ResultSet rows = query.executeQuery()) {
            while (rows.next()) {
                numbers.put(rows.getString(1), rows.getLong(2));
            }
        }
        return numbers;
    }

    private record HeldTurn(Connection connection, Transaction transaction, long before) implements Turn {
        @Override
        public void close() throws SQLException {
            try (connection;
                    transaction) {
                transaction.commit();
            }
        }
    }
}
