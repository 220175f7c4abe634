package org.beacon112.cli.backup;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Optional;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.run.DatabaseCheck;
import org.beacon112.cli.upkeep.Causes;
import org.beacon112.cli.upkeep.Postgres;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.snapshot.SnapshotReader;
import org.beacon112.persistence.snapshot.StagingSchema;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** PostgreSQL as the place to restore to. What it holds stays as it is until {@link #putInPlace}. */
final class PostgresTarget implements AutoCloseable {
    private final Settings settings;
    private final Connection connection;
    private final String stamp;
    private @Nullable StagingSchema staging;

    PostgresTarget(Settings settings, String stamp) throws SQLException {
        this.settings = settings;
        this.stamp = stamp.replace('-', '_');
        connection = DatabaseCheck.connect(settings, Backup.PATIENCE);
    }

    void requireFree(boolean replace) throws SQLException, Failure {
        requireNoNode();
        int version = Schema.version(connection);
        if (version > Schema.latest()) {
            throw new Failure("A later release has written " + Causes.database(settings)
                    + "; make a new database, and give that in --db.");
        }
        if (version > 0 && !replace) {
            throw new Failure("There is data in " + Causes.database(settings) + " already. Give an empty one in --db,"
                    + " or --replace to set that data aside.");
        }
    }

    void stage(SnapshotReader snapshot) throws SQLException, IOException {
        // Before the migrations, which would install PostGIS into the staging schema.
        DatabaseCheck.requireUsable(settings);
        StagingSchema schema = new StagingSchema(connection, stamp);
        staging = schema;
        Schema.migrate(
                settings.get(Keys.DATABASE_URL),
                DatabaseCheck.user(settings),
                settings.get(Keys.DATABASE_PASSWORD),
                schema.name(),
                snapshot.schema());
        schema.load(snapshot);
    }

    /** Returns the schema that has the former tables, if there were any. */
    Optional<String> putInPlace(boolean replace) throws SQLException, Failure {
        // The loading may have taken long.
        requireFree(replace);
        Optional<String> aside =
                Schema.version(connection) > 0 ? Optional.of("beacon112_replaced_" + stamp) : Optional.empty();
        requireNonNull(staging).putInPlace(aside.orElse(null));
        return aside;
    }

    @Override
    public void close() throws SQLException {
        try (connection) {
            if (staging != null) {
                staging.close();
            }
        }
    }

    private void requireNoNode() throws SQLException, Failure {
        if (Postgres.hasNode(connection)) {
            throw new Failure("A node is using " + Causes.database(settings) + ". Stop it, or restore into a new"
                    + " database while it goes on, and switch afterwards.");
        }
    }
}
