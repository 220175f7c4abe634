package org.beacon112.cli.upkeep;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.beacon112.cli.run.DataDirectory;

/** Databases and backups for tests. */
public final class TestData {
    /** The first release's, which the product has made. */
    public static final Path BACKUP = Path.of(
            System.getProperty("beacon112.root"), "integration-tests/src/test/resources/upgrade/0.1/backup.zip");

    private TestData() {}

    /** The URL of an empty database. The test is skipped, and says so, without {@code scripts/with-postgis}. */
    public static String postgres() throws SQLException {
        String server = System.getenv("BEACON112_POSTGRES");
        assumeTrue(server != null, "needs scripts/with-postgis");
        String name = "cli_" + System.nanoTime();
        execute(server, "create database " + name);
        return server.replace("/postgres?", "/" + name + "?");
    }

    public static void execute(String url, String sql) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url);
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public static String embedded(Path data) throws SQLException {
        return new EmbeddedFile(new DataDirectory(data).database()).url();
    }

    public static List<String> column(String url, String query) throws SQLException {
        try (Connection connection = DriverManager.getConnection(url)) {
            return Postgres.column(connection, query);
        }
    }
}
