package org.beacon112.persistence.snapshot;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.StillView;

/**
 * What a check of a node needs to know of its database.
 *
 * @param schema its version; 0 if no node has used it
 * @param settings those that were made in the console
 */
public record Glance(int schema, Map<String, String> settings) {
    public static Glance at(Connection connection) throws SQLException {
        Map<String, String> settings = new TreeMap<>();
        try (StillView view = new StillView(connection)) {
            int schema = Schema.version(connection);
            if (schema > 0 && schema <= Schema.latest() && hasSettings(connection)) {
                view.each(
                        "select name, content from stored_setting",
                        row -> settings.put(row.getString(1), row.getString(2)));
            }
            return new Glance(schema, settings);
        }
    }

    public static Glance read(InputStream in) throws IOException {
        DataInputStream data = new DataInputStream(in);
        int schema = data.readInt();
        Properties stored = new Properties();
        stored.load(data);
        Map<String, String> settings = new TreeMap<>();
        stored.forEach((name, value) -> settings.put(name.toString(), value.toString()));
        return new Glance(schema, settings);
    }

    public void write(OutputStream out) throws IOException {
        new DataOutputStream(out).writeInt(schema);
        Properties stored = new Properties();
        stored.putAll(settings);
        stored.store(out, null);
    }

    private static boolean hasSettings(Connection connection) throws SQLException {
        return Table.all(connection).stream().anyMatch(table -> table.name().equals("stored_setting"));
    }
}
