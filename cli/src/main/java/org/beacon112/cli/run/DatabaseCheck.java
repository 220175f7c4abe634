package org.beacon112.cli.run;

import java.net.UnknownHostException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** Finds out whether PostgreSQL can be reached and has PostGIS. */
public final class DatabaseCheck {
    private static final int TIMEOUT_SECONDS = 10;

    /** Held so that its level lasts: the driver would log a bad URL, password and all. */
    private static final Logger DRIVER_LOG = Logger.getLogger("org.postgresql");

    private DatabaseCheck() {}

    public static void requireUsable(Settings settings) {
        String url = settings.get(Keys.DATABASE_URL);
        if (url.isEmpty()) {
            return;
        }
        String shown = shown(url);
        try (Connection connection = connect(settings, TIMEOUT_SECONDS);
                Statement statement = connection.createStatement()) {
            try {
                // In turn, since the nodes of a cluster may start at once.
                statement.execute("select pg_advisory_xact_lock(112); create extension if not exists postgis");
            } catch (SQLException e) {
                throw new SettingsException("The database " + shown + " lacks PostGIS (" + reason(e, url, shown)
                        + "); have its administrator run CREATE EXTENSION postgis.");
            }
        } catch (SQLException e) {
            throw new SettingsException("The database " + shown + " cannot be reached: " + reason(e, url, shown) + ".");
        }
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
