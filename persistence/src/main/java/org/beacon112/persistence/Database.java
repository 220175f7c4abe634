package org.beacon112.persistence;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.MigrationState;

/** The node's database: PostgreSQL with PostGIS, or the embedded H2. */
@ApplicationScoped
public class Database {
    @Resource(lookup = "jdbc/beacon112")
    private DataSource dataSource;

    private volatile boolean embedded;

    @PostConstruct
    void joinTransactions() {
        dataSource = JpaDataSource.or(dataSource);
    }

    /** Brings the schema up to date. A schema that a later release wrote is refused. */
    public void migrate() throws SQLException {
        try (Connection connection = dataSource.getConnection();
                Transaction turn = new Transaction(connection)) {
            embedded = Schema.isEmbedded(connection);
            if (!embedded) {
                // Flyway's own lock comes too late for nodes that start at once on a new database.
                turn.execute("select pg_advisory_xact_lock(113)");
            }
            migrateAlone();
        }
    }

    private void migrateAlone() throws SQLException {
        Flyway flyway = Schema.flyway(embedded).dataSource(dataSource).load();
        if (Arrays.stream(flyway.info().applied()).anyMatch(one -> one.getState() == MigrationState.FUTURE_SUCCESS)) {
            throw new SQLException("a later release of Beacon112 has written it");
        }
        flyway.migrate();
    }

    /** Whether it answers now. */
    public boolean isUp() {
        try (Connection connection = connection()) {
            return connection.isValid(1);
        } catch (SQLException e) {
            return false;
        }
    }

    boolean isEmbedded() {
        return embedded;
    }

    /** For plain JDBC. The caller closes it. */
    public Connection connection() throws SQLException {
        return dataSource.getConnection();
    }
}
