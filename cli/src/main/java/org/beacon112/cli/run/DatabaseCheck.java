package org.beacon112.cli.run;

import java.net.UnknownHostException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.beacon112.cli.upkeep.Postgres;
import org.beacon112.persistence.outage.SnapshotFiles;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** Finds out whether PostgreSQL can be reached and has PostGIS. */
public final class DatabaseCheck {
    private static final int TIMEOUT_SECONDS = 10;
    /** The SQL states of no connection, a standby, a lack of resources, a closed database, and a start or stop. */
    private static final Pattern OUTAGE = Pattern.compile("0800[0136]|25006|53...|55000|57P0.");

    /** Held so that its level lasts: the driver would log a bad URL, password and all. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private DatabaseCheck() {}

    public static void requireUsable(Settings settings) {
        check(settings, () -> false);
    }

    /** Whether the node must start from the snapshot in that directory. Without one, the database must be usable. */
    static boolean isAway(Settings settings, Path data) {
        return !check(settings, () -> new SnapshotFiles(data).configuration().isPresent());
    }

    private static boolean check(Settings settings, BooleanSupplier mayBeAway) {
        String url = settings.get(Keys.DATABASE_URL);
        if (url.isEmpty()) {
            return true;
        }
        String shown = shown(url);
        try (Connection connection = connect(settings, TIMEOUT_SECONDS);
                Statement statement = connection.createStatement()) {
            try {
                // In turn, since the nodes of a cluster may start at once.
                statement.execute("select pg_advisory_xact_lock(112); create extension if not exists postgis");
            } catch (SQLException e) {
                if (isOutage(e)) {
                    throw e;
                }
                throw new SettingsException("The database " + shown + " lacks PostGIS (" + reason(e, url, shown)
                        + "); have its administrator run CREATE EXTENSION postgis.");
            }
            if (!ClusterKeys.isOn(settings) && Postgres.hasCluster(connection)) {
                throw new SettingsException("A cluster is running on the database " + shown
                        + "; give this node its cluster.nodes and cluster.key, or another database.");
            }
            return true;
        } catch (SQLException e) {
            String sentence = "The database " + shown + " cannot be reached: " + reason(e, url, shown) + ".";
            if (!isOutage(e) || !mayBeAway.getAsBoolean()) {
                throw new SettingsException(sentence);
            }
            System.err.println(sentence + " The node starts from its snapshot, and keeps trying.");
            return false;
        }
    }

    /** As opposed to a mistake, such as a wrong password or name. */
    private static boolean isOutage(SQLException failure) {
        return OUTAGE.matcher(String.valueOf(failure.getSQLState())).matches();
    }

    /** @param patience in seconds, for each answer after the sign-in */
    public static Connection connect(Settings settings, int patience) throws SQLException {
        DRIVER_LOG.setLevel(Level.OFF);
        Properties properties = new Properties();
        properties.setProperty("user", user(settings));
        properties.setProperty("password", settings.get(Keys.DATABASE_PASSWORD));
        properties.setProperty("loginTimeout", Integer.toString(TIMEOUT_SECONDS));
        properties.setProperty("socketTimeout", Integer.toString(patience));
        return DriverManager.getConnection(settings.get(Keys.DATABASE_URL), properties);
    }

    /** Without a password. */
    public static String shown(String url) {
        return url.replaceFirst("\\?.*", "").replaceFirst("//.*@", "//");
    }

    /** As with psql, the default is the system's user. A user in the URL outranks this one. */
    public static String user(Settings settings) {
        String user = settings.get(Keys.DATABASE_USER);
        return user.isEmpty() ? System.getProperty("user.name") : user;
    }

    public static String reason(SQLException failure, String url, String shown) {
        if (failure.getCause() instanceof UnknownHostException) {
            return "its host is unknown";
        }
        return String.valueOf(failure.getMessage()).replace(url, shown).replaceFirst("(?s)(\\.\\s|\\.$|\\n).*", "");
    }
}
