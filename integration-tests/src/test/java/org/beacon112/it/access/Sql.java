package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.SharedServer;

/** The shared server's database, behind its back. */
final class Sql {
    private Sql() {}

    static void run(String statement) throws SQLException {
        try (Connection connection = DriverManager.getConnection(SharedServer.database());
                Statement sql = connection.createStatement()) {
            assertThat(sql.executeUpdate(statement)).as(statement).isPositive();
        }
    }

    /** The first column of each row. */
    static List<String> column(String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(SharedServer.database());
                Statement sql = connection.createStatement();
                ResultSet rows = sql.executeQuery(query)) {
            List<String> values = new ArrayList<>();
            while (rows.next()) {
                values.add(rows.getString(1));
            }
            return values;
        }
    }
}
