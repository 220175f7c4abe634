package org.beacon112.persistence.outage;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.persistence.Schema;
import org.jspecify.annotations.Nullable;

/** Asks all the time whether the database takes writes. It keeps a connection, so that a busy pool is no outage. */
final class Pulse implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Pulse.class.getName());
    private static final int TICK_MILLIS = 100;
    private static final int ASK_EVERY_MILLIS = 200;
    private static final int ASK_AGAIN_MILLIS = 500;
    /** Counted in ticks, so that a pause of this process is one. */
    private static final int SILENT_TICKS = 15;

    private static final int NEW_CONNECTION_AFTER_MILLIS = 3000;

    private final Callable<Connection> source;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final CountDownLatch firstAnswer = new CountDownLatch(1);
    private final AtomicInteger silence = new AtomicInteger();
    private @Nullable Connection connection;
    private volatile boolean answered;
    private volatile String fault = "";
    private volatile boolean embedded;

    Pulse(Callable<Connection> source) {
        this.source = source;
    }

    void start(ThreadFactory threads) {
        threads.newThread(this::keepAsking).start();
        threads.newThread(this::count).start();
    }

    boolean beats() {
        return embedded || (answered && silence.get() < SILENT_TICKS);
    }

    /** It cannot be away while the node is there. */
    boolean isEmbedded() {
        return embedded;
    }

    boolean beatsWithin(long millis) throws InterruptedException {
        return firstAnswer.await(millis, TimeUnit.MILLISECONDS) && beats();
    }

    @Override
    public void close() {
        closing.countDown();
    }

    private void keepAsking() {
        do {
            // One connection may be lost while the database is sound.
            boolean before = answered;
            answered = ask() || (before && ask());
            silence.set(0);
            firstAnswer.countDown();
        } while (goesOnAfter(answered ? ASK_EVERY_MILLIS : ASK_AGAIN_MILLIS));
        hangUp();
    }

    private void count() {
        for (boolean told = true; goesOnAfter(TICK_MILLIS); ) {
            silence.updateAndGet(ticks -> Math.min(ticks + 1, SILENT_TICKS));
            if (firstAnswer.getCount() == 0 && beats() != told) {
                told = !told;
                LOG.log(
                        told ? Level.INFO : Level.WARNING,
                        told
                                ? "The database answers again."
                                : "The database is away: " + (answered ? "it is silent" : fault) + ".");
            }
        }
    }

    private boolean ask() {
        try {
            if (connection == null) {
                connection = source.call();
                embedded = Schema.isEmbedded(connection);
            }
            if (embedded || takesWrites(connection)) {
                return true;
            }
            fault = "it is read-only";
        } catch (Exception e) {
            fault = describe(e);
        }
        hangUp();
        return false;
    }

    /** The driver's own words, which quote no row here. */
    private static String describe(Exception failure) {
        String words = failure.getClass().getName();
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof SQLException sql && sql.getSQLState() != null) {
                words = String.valueOf(sql.getMessage()).replaceFirst("(?s)(\\.\\s|\\.$|\\n).*", "");
            }
        }
        return words;
    }

    /** A standby answers too. */
    private static boolean takesWrites(Connection connection) throws SQLException {
        int usual = connection.getNetworkTimeout();
        connection.setNetworkTimeout(Runnable::run, NEW_CONNECTION_AFTER_MILLIS);
        try (Statement statement = connection.createStatement();
                ResultSet readOnly = statement.executeQuery("show transaction_read_only")) {
            return readOnly.next() && readOnly.getString(1).equals("off");
        } finally {
            connection.setNetworkTimeout(Runnable::run, usual);
        }
    }

    private void hangUp() {
        Connection old = connection;
        connection = null;
        try {
            if (old != null) {
                old.close();
            }
        } catch (SQLException | RuntimeException e) {
            LOG.fine("A connection was not closed: " + e.getClass().getName());
        }
    }

    private boolean goesOnAfter(int millis) {
        try {
            return !embedded && !closing.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
