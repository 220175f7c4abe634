package org.beacon112.persistence.snapshot;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beacon112.persistence.Schema;

/**
 * A table as the database describes it. Names are in lower case; {@code sql} is a name as a statement must spell it.
 *
 * @param parents the other tables that its foreign keys lead to
 */
public record Table(String name, String sql, List<Column> columns, Set<String> parents) {
    /** @param counted whether it is an identity column */
    record Column(String name, String sql, Cell cell, boolean counted) {}

    /** The product's tables in the connection's schema, each after those that it refers to. */
    public static List<Table> all(Connection connection) throws SQLException {
        Set<String> own = Schema.names(connection);
        Map<String, Table> unplaced = new TreeMap<>();
        try (ResultSet tables =
                connection.getMetaData().getTables(null, connection.getSchema(), null, new String[] {"TABLE"})) {
            while (tables.next()) {
                String name = tables.getString("TABLE_NAME");
                if (own.contains(lower(name))) {
                    unplaced.put(lower(name), describe(connection, name));
                }
            }
        }
        List<Table> ordered = new ArrayList<>();
        while (!unplaced.isEmpty()) {
            Table next = unplaced.values().stream()
                    .filter(table -> Collections.disjoint(table.parents(), unplaced.keySet()))
                    .findFirst()
                    .orElseThrow(() -> new SQLException("tables refer to each other: " + unplaced.keySet()));
            ordered.add(next);
            unplaced.remove(next.name());
        }
        return ordered;
    }

    public boolean has(String column) {
        return columns.stream().anyMatch(one -> one.name().equals(column));
    }

    static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    static String list(List<Column> columns) {
        return columns.stream().map(Column::sql).collect(Collectors.joining(", "));
    }

    private static Table describe(Connection connection, String name) throws SQLException {
        DatabaseMetaData meta = connection.getMetaData();
        String pattern = name.replace("_", meta.getSearchStringEscape() + "_");
        List<Column> columns = new ArrayList<>();
        try (ResultSet rows = meta.getColumns(null, connection.getSchema(), pattern, null)) {
            while (rows.next()) {
                if (!"YES".equals(rows.getString("IS_GENERATEDCOLUMN"))) {
                    columns.add(column(name, rows));
                }
            }
        }
        Set<String> parents = new HashSet<>();
        try (ResultSet keys = meta.getImportedKeys(null, connection.getSchema(), name)) {
            while (keys.next()) {
                parents.add(lower(keys.getString("PKTABLE_NAME")));
            }
        }
        parents.remove(lower(name));
        return new Table(lower(name), '"' + name + '"', columns, parents);
    }

    private static Column column(String table, ResultSet row) throws SQLException {
        String name = row.getString("COLUMN_NAME");
        String type = row.getString("TYPE_NAME");
        Cell cell = Cell.of(row.getInt("DATA_TYPE"), type)
                .orElseThrow(() -> new SQLException("the column " + lower(table + "." + name) + " has the type " + type
                        + ", which no backup holds"));
        return new Column(lower(name), '"' + name + '"', cell, "YES".equals(row.getString("IS_AUTOINCREMENT")));
    }
}
