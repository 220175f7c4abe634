package org.beacon112.persistence.snapshot;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import org.beacon112.persistence.Database;

/** The running node's database, for the commands that cannot open its file meanwhile. Call outside any transaction. */
@ApplicationScoped
public class Snapshots {
    @Inject
    private Database database;

    public void write(OutputStream out) throws SQLException, IOException {
        try (Connection connection = database.connection()) {
            SnapshotWriter.write(connection, out);
        }
    }

    public Glance glance() throws SQLException {
        try (Connection connection = database.connection()) {
            return Glance.at(connection);
        }
    }
}
