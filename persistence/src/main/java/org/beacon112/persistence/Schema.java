package org.beacon112.persistence;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.flywaydb.core.api.configuration.FluentConfiguration;
import org.jspecify.annotations.Nullable;

/** The schema that the migrations make. Its version is the number of the last one. */
public final class Schema {
    /** Flyway's table, whose name is in lower case on both databases. */
    public static final String HISTORY = "flyway_schema_history";

    private static final Pattern NAMING =
            Pattern.compile("(?i)(?:create\\s+(?:table|sequence)(?:\\s+if\\s+not\\s+exists)?|rename\\s+to)\\s+(\\w+)");

    private Schema() {}

    /** The version that this release migrates to. */
    public static int latest() {
        return Migrations.index().stream()
                .mapToInt(name -> Integer.parseInt(name.substring(1, name.indexOf("__"))))
                .max()
                .orElseThrow();
    }

    /** 0 for a database that no node has used. */
    public static int version(Connection connection) throws SQLException {
        try (ResultSet history = connection.getMetaData().getTables(null, connection.getSchema(), HISTORY, null)) {
            if (!history.next()) {
                return 0;
            }
        }
        try (Statement statement = connection.createStatement();
                ResultSet last = statement.executeQuery(
                        "select max(cast(\"version\" as integer)) from \"" + HISTORY + "\" where \"success\"")) {
            return last.next() ? last.getInt(1) : 0;
        }
    }

    /**
     * Migrates no further than to that version.
     *
     * @param schema where the tables go; absent for the connection's own
     */
    public static void migrate(String url, String user, String password, @Nullable String schema, int version)
            throws SQLException {
        FluentConfiguration flyway = flyway(url.startsWith("jdbc:h2:"))
                .dataSource(url, user, password)
                .target(Integer.toString(version));
        try {
            (schema == null ? flyway : flyway.schemas(schema)).load().migrate();
        } catch (FlywayException e) {
            throw e.getCause() instanceof SQLException cause ? cause : new SQLException(e.getMessage(), e);
        }
    }

    /** In lower case, the tables and sequences of any version. PostGIS and the operator may have others beside them. */
    public static Set<String> names(Connection connection) throws SQLException {
        return migrations(isEmbedded(connection))
                .scripts()
                .flatMap(script -> NAMING.matcher(script).results())
                .map(naming -> naming.group(1).toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    public static boolean isEmbedded(Connection connection) throws SQLException {
        return connection.getMetaData().getDatabaseProductName().equals("H2");
    }

    static FluentConfiguration flyway(boolean embedded) {
        return Flyway.configure(Schema.class.getClassLoader())
                .resourceProvider(migrations(embedded))
                .javaMigrationClassProvider(List::of)
                // An administrator may have installed PostGIS, whose table makes the schema non-empty.
                .baselineOnMigrate(true)
                .baselineVersion("0");
    }

    private static Migrations migrations(boolean embedded) {
        return new Migrations(embedded ? "h2" : "postgresql");
    }
}
