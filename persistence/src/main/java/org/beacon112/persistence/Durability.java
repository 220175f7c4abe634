package org.beacon112.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Makes what was committed survive a crash of the process or the machine. */
@ApplicationScoped
public class Durability {
    @Inject
    private Database database;

    /** Call after a commit and before acknowledging it. PostgreSQL has synced by then; H2 would delay its write. */
    public void sync() {
        if (!database.isEmbedded()) {
            return;
        }
        try (Connection connection = database.connection();
                Statement statement = connection.createStatement()) {
            statement.execute("CHECKPOINT SYNC");
        } catch (SQLException e) {
            throw new PersistenceException("the embedded database cannot be written", e);
        }
    }
}
