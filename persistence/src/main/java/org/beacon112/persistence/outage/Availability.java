package org.beacon112.persistence.outage;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.TransactionSynchronizationRegistry;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.beacon112.persistence.Database;

/** Whether the database can be used now. While it cannot, every repository fails at once. */
@ApplicationScoped
public class Availability implements Reach {
    /** The patience that lets a database which answers take as long as it needs. */
    public static final Duration ENDLESS = Duration.ofDays(1);

    @Inject
    private Database database;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private TransactionSynchronizationRegistry transaction;

    private Pulse pulse;
    private Attempts attempts;
    private volatile boolean migrated;

    @PostConstruct
    void start() {
        pulse = new Pulse(database::connection);
        attempts = new Attempts(threads, this::isUp);
        pulse.start(threads);
    }

    @PreDestroy
    void stop() {
        pulse.close();
        attempts.close();
    }

    /** Whether it answers, migrated or not. Only the first answer is waited for. */
    public boolean answersWithin(Duration time) {
        try {
            return pulse.beatsWithin(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Until this has succeeded once, the database counts as down. */
    public void migrate() throws SQLException {
        if (!migrated) {
            database.migrate();
            // On a busy machine the first question may still be under way.
            answersWithin(Duration.ofSeconds(30));
            migrated = true;
        }
    }

    @Override
    public boolean isUp() {
        return migrated && pulse.beats();
    }

    public boolean isEmbedded() {
        return pulse.isEmbedded();
    }

    @Override
    public <T> T within(Duration patience, Supplier<T> work) {
        try {
            return call(work::get, patience);
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new PersistenceException(e);
        }
    }

    /** Work on a connection. */
    public interface Sql<T> {
        T run(Connection connection) throws SQLException;
    }

    /** For plain JDBC outside a transaction. Fails with a {@link PersistenceException}. */
    public <T> T sql(Duration patience, Sql<T> work) {
        return within(patience, () -> {
            try (Connection connection = database.connection()) {
                return work.run(connection);
            } catch (SQLException e) {
                throw new PersistenceException(e);
            }
        });
    }

    <T> T call(Callable<T> work, Duration patience) throws Exception {
        // A transaction belongs to its thread.
        return Attempts.isWithin() || (migrated && isEmbedded()) || transaction.getTransactionKey() != null
                ? work.call()
                : attempts.call(work, patience);
    }
}
