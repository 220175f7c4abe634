package org.beacon112.persistence.snapshot;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArray;
import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.spi.JsonProvider;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.StillView;

/**
 * Writes the whole database, as it was at one moment, in lines of JSON that either database can load. The form is that
 * of every backup ever made, so it may only be added to:
 *
 * <pre>
 * {"schema": 14}
 * {"table": "phrase", "columns": ["id", "psap"]}
 * ["greeting", null]
 * {"sequences": {"routing_id": 2001}}
 * </pre>
 *
 * The last line shows that the rest is whole.
 */
public final class SnapshotWriter {
    static final JsonProvider JSON = JsonProvider.provider();

    private SnapshotWriter() {}

    /** Leaves the stream open. */
    public static void write(Connection connection, OutputStream out) throws SQLException, IOException {
        Writer lines = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        boolean embedded = Schema.isEmbedded(connection);
        try (StillView view = new StillView(connection)) {
            int version = Schema.version(connection);
            if (version == 0 || version > Schema.latest()) {
                throw new SQLException(
                        version == 0 ? "no node has used it" : "a later release of Beacon112 has written it");
            }
            lines.write(JSON.createObjectBuilder().add("schema", version).build() + "\n");
            for (Table table : Table.all(connection)) {
                List<String> columns =
                        table.columns().stream().map(Table.Column::name).toList();
                lines.write(JSON.createObjectBuilder()
                                .add("table", table.name())
                                .add("columns", JSON.createArrayBuilder(columns))
                                .build()
                        + "\n");
                view.each(
                        "select " + Table.list(table.columns()) + " from " + table.sql(),
                        row -> lines.write(cells(table, row, embedded) + "\n"));
            }
        }
        JsonObjectBuilder sequences = JSON.createObjectBuilder();
        Sequences.read(connection).forEach(sequences::add);
        lines.write(JSON.createObjectBuilder().add("sequences", sequences).build() + "\n");
        lines.flush();
    }

    private static JsonArray cells(Table table, ResultSet row, boolean embedded) throws SQLException {
        JsonArrayBuilder cells = JSON.createArrayBuilder();
        for (int i = 0; i < table.columns().size(); i++) {
            table.columns().get(i).cell().read(row, i + 1, embedded).ifPresentOrElse(cells::add, cells::addNull);
        }
        return cells.build();
    }
}
