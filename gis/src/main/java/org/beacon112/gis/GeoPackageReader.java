package org.beacon112.gis;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sqlite.NativeLibraryNotFoundException;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteLimits;

/** Reads one feature table of an OGC GeoPackage. */
final class GeoPackageReader implements Dataset {
    /** A table may be a view, and a view may never end. */
    private static final Duration TIME_LIMIT = Duration.ofMinutes(5);

    private static final int MAX_VALUE_BYTES = 128 << 20;
    private static final int MAX_TABLES = 1000;

    private record Table(
            String name, String geometryColumn, @Nullable String crs) {}

    private final Path file;
    private final Table table;
    private final long maxVertices;

    private GeoPackageReader(Path file, Table table, long maxVertices) {
        this.file = file;
        this.table = table;
        this.maxVertices = maxVertices;
    }

    static GeoPackageReader open(Path file, Options options) throws GisException {
        List<Table> tables = new ArrayList<>();
        try (Connection connection = connect(file);
                Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("""
                        select table_name, column_name, organization, organization_coordsys_id, definition
                        from gpkg_geometry_columns left join gpkg_spatial_ref_sys using (srs_id)
                        where table_name is not null and column_name is not null
                        order by table_name limit\s""" + MAX_TABLES)) {
            while (rows.next()) {
                tables.add(new Table(rows.getString(1), rows.getString(2), crs(rows)));
            }
        } catch (SQLException e) {
            throw unreadable(e);
        }
        if (tables.isEmpty()) {
            throw new GisException("the GeoPackage has no table of features. Export a vector layer into it");
        }
        List<String> names = tables.stream().map(Table::name).toList();
        String chosen = Formats.choose(names, options.table(), "GeoPackage");
        return new GeoPackageReader(file, tables.get(names.indexOf(chosen)), options.maxVertices());
    }

    @Override
    public String format() {
        return "GeoPackage";
    }

    @Override
    public Optional<String> crs() {
        return Optional.ofNullable(table.crs());
    }

    @Override
    public List<String> read(Sink sink) throws GisException {
        String from = " from \"" + table.name().replace("\"", "\"\"") + "\"";
        try (Connection connection = connect(file);
                Statement statement = connection.createStatement()) {
            double count;
            try (ResultSet counted = statement.executeQuery("select count(*)" + from)) {
                count = counted.next() ? counted.getDouble(1) : 1;
            }
            try (ResultSet rows = statement.executeQuery("select *" + from)) {
                for (int number = 1; rows.next(); number++) {
                    sink.accept(feature(number, rows), number / count);
                }
            }
            return List.of();
        } catch (SQLException e) {
            throw unreadable(e);
        }
    }

    private Feature feature(int number, ResultSet row) throws SQLException, GisException {
        ResultSetMetaData columns = row.getMetaData();
        Map<String, String> properties = new LinkedHashMap<>();
        byte[] geometry = new byte[0];
        for (int i = 1; i <= columns.getColumnCount(); i++) {
            if (columns.getColumnLabel(i).equalsIgnoreCase(table.geometryColumn())) {
                geometry = requireNonNullElse(row.getBytes(i), geometry);
            } else if (!(row.getObject(i) instanceof byte[])) {
                properties.put(columns.getColumnLabel(i), Feature.tidy(requireNonNullElse(row.getString(i), "")));
            }
        }
        return BinaryGeometry.feature(number, properties, BinaryGeometry.Encoding.GEOPACKAGE, geometry, maxVertices);
    }

    /** The definition where it names its code, since a code too new for us can still be recognised by it. */
    private static @Nullable String crs(ResultSet row) throws SQLException {
        String definition = requireNonNullElse(row.getString(5), "");
        int code = row.getInt(4);
        if ("EPSG".equalsIgnoreCase(row.getString(3)) && code > 0 && !definition.endsWith("\"" + code + "\"]]")) {
            return "EPSG:" + code;
        }
        return definition.contains("[") && !definition.contains("Undefined") ? definition : null;
    }

    /** Immutable: no locks, no journal, and nothing is ever written. */
    private static Connection connect(Path file) throws SQLException {
        SQLiteConfig config = new SQLiteConfig();
        config.setReadOnly(true);
        Connection connection = config.createConnection("jdbc:sqlite:" + file.toUri() + "?immutable=1");
        try (Statement statement = connection.createStatement()) {
            statement.execute("pragma trusted_schema = off");
            statement.execute("pragma cell_size_check = on");
            connection.unwrap(SQLiteConnection.class).setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, MAX_VALUE_BYTES);
            long start = System.nanoTime();
            ProgressHandler.setHandler(connection, 100_000, new ProgressHandler() {
                @Override
                protected int progress() {
                    return System.nanoTime() - start > TIME_LIMIT.toNanos() ? 1 : 0;
                }
            });
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    private static GisException unreadable(SQLException failure) {
        if (failure.getCause() instanceof NativeLibraryNotFoundException) {
            return new GisException("this server cannot load SQLite, which reads GeoPackages. Add"
                    + " -Dorg.sqlite.tmpdir=DIR to server.java-options, naming a directory where programs may run");
        }
        if (failure.getErrorCode() == SQLiteErrorCode.SQLITE_INTERRUPT.code) {
            return new GisException("reading the GeoPackage took over " + TIME_LIMIT.toMinutes()
                    + " minutes. Export the layer as a plain table");
        }
        return new GisException("the file is a damaged GeoPackage, or another kind of SQLite database ("
                + failure.getMessage() + "). Export or copy it again");
    }
}
