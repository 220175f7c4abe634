package org.beacon112.it.harness;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;

/** Databases on the PostgreSQL that {@code scripts/with-postgis} has started. */
public final class Postgis {
    private Postgis() {}

    /** Returns the JDBC URL of a new, empty database. */
    public static String createDatabase() {
        String server = requireNonNull(System.getenv("BEACON112_POSTGRES"), "run the tests through scripts/test");
        String name = "it_" + UUID.randomUUID().toString().replace("-", "");
        query(server, "create database " + name);
        return server.replace("/postgres?", "/" + name + "?");
    }

    /** The first column of each row, as text. */
    public static List<String> query(String url, String sql, Object... parameters) {
        try (Connection connection = DriverManager.getConnection(url);
                PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < parameters.length; i++) {
                statement.setObject(i + 1, parameters[i]);
            }
            List<String> values = new ArrayList<>();
            if (statement.execute()) {
                ResultSet rows = statement.getResultSet();
                while (rows.next()) {
                    values.add(rows.getString(1));
                }
            }
            return values;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
