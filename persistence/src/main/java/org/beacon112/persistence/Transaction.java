package org.beacon112.persistence;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** A transaction in plain JDBC. Unless it is committed, closing it takes it back. */
public final class Transaction implements AutoCloseable {
    private final Connection connection;

    public Transaction(Connection connection) throws SQLException {
        this.connection = connection;
        connection.setAutoCommit(false);
    }

    public void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public void commit() throws SQLException {
        connection.commit();
    }

    @Override
    public void close() throws SQLException {
        connection.rollback();
        connection.setAutoCommit(true);
    }
}
