package org.beacon112.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** Asks whether the database is there. */
@ApplicationScoped
public class DatabaseProbe {
    @Inject
    private Database database;

    public boolean answers(Duration within) {
        try (Connection connection = database.connection()) {
            return connection.isValid((int) within.toSeconds());
        } catch (SQLException | RuntimeException e) {
            return false;
        }
    }
}
