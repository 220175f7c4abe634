package org.beacon112.persistence;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/**
 * A transaction that sees the whole database as it was at one moment, holds up no writer, and reads a table of any
 * size row by row. Closing it leaves the connection as it was, so that it may go back to a pool.
 */
public final class StillView implements AutoCloseable {
    /** A row may hold megabytes. */
    private static final int ROWS_AT_ONCE = 100;

    @FunctionalInterface
    public interface RowReader<X extends Exception> {
        void read(ResultSet row) throws SQLException, X;
    }

    private final Connection connection;
    private final boolean embedded;
    private final int isolation;

    public StillView(Connection connection) throws SQLException {
        this.connection = connection;
        embedded = Schema.isEmbedded(connection);
        isolation = connection.getTransactionIsolation();
        beLazy(true);
        // At "repeatable read", H2 would fix each table only when it is first read.
        connection.setTransactionIsolation(
                embedded ? Connection.TRANSACTION_SERIALIZABLE : Connection.TRANSACTION_REPEATABLE_READ);
        connection.setAutoCommit(false);
    }

    /** Returns how many rows there were. */
    public <X extends Exception> long each(String query, RowReader<X> reader, String... parameters)
            throws SQLException, X {
        try (PreparedStatement statement = connection.prepareStatement(query)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setString(i + 1, parameters[i]);
            }
            statement.setFetchSize(ROWS_AT_ONCE);
            try (ResultSet rows = statement.executeQuery()) {
                long count = 0;
                for (; rows.next(); count++) {
                    reader.read(rows);
                }
                return count;
            }
        }
    }

    @Override
    public void close() throws SQLException {
        connection.rollback();
        connection.setAutoCommit(true);
        connection.setTransactionIsolation(isolation);
        beLazy(false);
    }

    /** H2 would otherwise gather a whole result in the node's heap. */
    private void beLazy(boolean lazy) throws SQLException {
        if (embedded) {
            try (Statement statement = connection.createStatement()) {
                statement.execute("set lazy_query_execution " + lazy);
            }
        }
    }
}
