package org.beacon112.persistence.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonException;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.StringReader;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.Transaction;

/** Reads what {@link SnapshotWriter} has written, once and in order. */
public final class SnapshotReader {
    private static final int BATCH_ROWS = 500;
    private static final int BATCH_CHARS = 8 << 20;

    /** @param rows by table */
    public record Contents(int schema, Map<String, Long> rows) {}

    private final BufferedReader lines;
    private final int schema;
    private String line = "";

    public SnapshotReader(InputStream in) throws IOException {
        lines = new BufferedReader(new InputStreamReader(in, UTF_8));
        advance();
        if (!(heading().get("schema") instanceof JsonNumber version)) {
            throw new IOException("the database's snapshot names no schema");
        }
        schema = version.intValue();
        advance();
    }

    public int schema() {
        return schema;
    }

    /** @throws IOException if it is cut short */
    public Contents survey() throws IOException {
        Map<String, Long> rows = new TreeMap<>();
        for (JsonObject heading = heading(); !heading.containsKey("sequences"); heading = heading()) {
            long count = 0;
            while (nextRow()) {
                count++;
            }
            rows.put(heading.getString("table", ""), count);
        }
        return new Contents(schema, rows);
    }

    /** Fills the tables of a schema that has just been migrated to {@link #schema}. A failure leaves them half full. */
    public void load(Connection connection) throws IOException, SQLException {
        List<Table> tables = Table.all(connection);
        Map<String, Table> unfilled = new TreeMap<>();
        try (Transaction transaction = new Transaction(connection)) {
            for (int i = tables.size() - 1; i >= 0; i--) {
                // A migration may have put rows there, which the snapshot has too.
                transaction.execute("delete from " + tables.get(i).sql());
                unfilled.put(tables.get(i).name(), tables.get(i));
            }
            while (!heading().containsKey("sequences")) {
                String name = heading().getString("table", "");
                Table table = unfilled.remove(name);
                if (table == null) {
                    throw new SQLException("schema " + schema + " has no table " + name);
                }
                fill(connection, table);
                Sequences.restartIdentities(connection, table);
                transaction.commit();
            }
            if (!unfilled.isEmpty()) {
                throw new SQLException("the backup lacks the tables " + unfilled.keySet());
            }
            Map<String, Long> next = new TreeMap<>();
            JsonObject sequences = heading().getJsonObject("sequences");
            sequences
                    .keySet()
                    .forEach(
                            name -> next.put(name, sequences.getJsonNumber(name).longValue()));
            Sequences.restart(connection, next);
            transaction.commit();
        } catch (JsonException | ClassCastException | IllegalArgumentException | DateTimeException e) {
            throw new IOException("the database's snapshot holds a malformed value", e);
        }
    }

    private void fill(Connection connection, Table table) throws IOException, SQLException {
        List<String> names = heading().getJsonArray("columns").getValuesAs(JsonString::getString);
        List<Table.Column> columns = table.columns().stream()
                .sorted(Comparator.comparing(column -> names.indexOf(column.name())))
                .toList();
        if (!columns.stream().map(Table.Column::name).toList().equals(names)) {
            throw new SQLException("the table " + table.name() + " has other columns than in schema " + schema);
        }
        boolean embedded = Schema.isEmbedded(connection);
        try (PreparedStatement insert =
                connection.prepareStatement("insert into " + table.sql() + " (" + Table.list(columns)
                        + ") overriding system value values (?" + ", ?".repeat(columns.size() - 1) + ")")) {
            long chars = 0;
            for (long row = 1; nextRow(); row++) {
                JsonArray cells = parse().asJsonArray();
                if (cells.size() != columns.size()) {
                    throw new IOException("a row of " + table.name() + " does not fit its columns");
                }
                for (int i = 0; i < columns.size(); i++) {
                    columns.get(i).cell().write(insert, i + 1, cells.isNull(i) ? null : cells.getString(i), embedded);
                }
                insert.addBatch();
                chars += line.length();
                if (row % BATCH_ROWS == 0 || chars > BATCH_CHARS) {
                    insert.executeBatch();
                    connection.commit();
                    chars = 0;
                }
            }
            insert.executeBatch();
        } catch (SQLException e) {
            // Its own message would quote the row.
            throw new SQLException("it refuses a row of " + table.name() + " with SQL state " + e.getSQLState(), e);
        }
    }

    private boolean nextRow() throws IOException {
        advance();
        return line.startsWith("[");
    }

    private void advance() throws IOException {
        String next = lines.readLine();
        if (next == null) {
            throw new EOFException("the database's snapshot is cut short");
        }
        line = next;
    }

    private JsonObject heading() throws IOException {
        if (parse() instanceof JsonObject heading) {
            return heading;
        }
        throw new IOException("the database's snapshot has a row outside any table");
    }

    private JsonValue parse() throws IOException {
        try (JsonReader reader = SnapshotWriter.JSON.createReader(new StringReader(line))) {
            return reader.readValue();
        } catch (JsonException e) {
            throw new IOException("the database's snapshot has a broken line", e);
        }
    }
}
