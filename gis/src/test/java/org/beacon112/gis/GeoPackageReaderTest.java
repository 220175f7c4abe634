package org.beacon112.gis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.io.ByteOrderValues;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.io.WKTReader;
import org.sqlite.SQLiteConfig;

class GeoPackageReaderTest {
    private static final String HOLED = "MULTIPOLYGON (((0 0, 9 0, 9 9, 0 0), (5 1, 8 4, 8 1, 5 1)))";
    private static final String HEADER = "4750000100000000";

    @TempDir
    Path directory;

    @Test
    void aTableGivesItsFeaturesAndSystem() throws Exception {
        Read read = Read.of(geoPackage(2056, blob(HOLED, 2, ByteOrderValues.LITTLE_ENDIAN), ""));
        assertThat(read.crs()).contains("EPSG:2056");
        assertThat(read.geometries()).containsExactly(HOLED, "MULTIPOLYGON EMPTY");
        assertThat(read.features().get(0).properties()).isEqualTo(Map.of("fid", "1", "name", "Genève"));
        assertThat(read.features().get(1).properties()).isEqualTo(Map.of("fid", "2", "name", ""));
    }

    @Test
    void anUndefinedSystemIsNone() throws Exception {
        assertThat(Read.of(geoPackage(-1, blob(HOLED, 2, 1), "")).crs()).isEmpty();
    }

    @Test
    void ofSeveralTablesOneMustBeChosen() throws Exception {
        byte[] file = geoPackage(2056, blob(HOLED, 2, 1), """
                create view first as select * from "the ""areas""\" where fid = 1;
                insert into gpkg_geometry_columns values ('first', 'geom', 2056);""");
        assertThatThrownBy(() -> Read.of(file)).hasMessageContainingAll("first, the \"areas\"", "'table'");
        assertThat(Read.of(file, new Dataset.Options("FIRST", null, 100)).features())
                .hasSize(1);
    }

    @Test
    void aFileThatIsCutShortIsNamed() throws Exception {
        byte[] file = geoPackage(2056, blob(HOLED, 2, 1), "");
        assertThatThrownBy(() -> Read.of(Arrays.copyOf(file, 5000))).hasMessageContaining("damaged GeoPackage");
    }

    @ParameterizedTest
    @CsvSource({"2, 1", "2, 2", "3, 1", "3, 2"})
    void heightsAndByteOrdersMakeNoDifference(int dimensions, int order) throws Exception {
        assertThat(decode(blob(HOLED, dimensions, order)).geometry().toText()).isEqualTo(HOLED);
    }

    @ParameterizedTest
    @CsvSource({"1001, 3", "2001, 3", "3001, 4"})
    void theIsoCodesForHeightsAndMeasuresAreKnown(int code, int dimensions) throws Exception {
        ByteBuffer point =
                ByteBuffer.allocate(13 + 8 * dimensions).put(HexFormat.of().parseHex(HEADER));
        point.put((byte) 0).putInt(code).putDouble(7).putDouble(46);
        assertThat(decode(point.array()).geometry().toText()).isEqualTo("POINT (7 46)");
    }

    @Test
    void linesAndCurvesAreNamed() {
        assertThatThrownBy(() -> decode(blob("LINESTRING (0 0, 1 1)", 2, 1)))
                .hasMessageStartingWith("feature 1: it is a LineString");
        assertThatThrownBy(() -> decode(HexFormat.of().parseHex(HEADER + "000000000a")))
                .hasMessageContaining("CONVERT_TO_LINEAR");
    }

    @Property(seed = "112")
    void aChangedOrCutGeometryGivesAFeatureOrACause(
            @ForAll @IntRange(max = 10_000) int at, @ForAll byte value, @ForAll boolean cut) throws ParseException {
        byte[] blob = blob(HOLED, 3, 1);
        blob[at % blob.length] = value;
        try {
            Feature feature = decode(cut ? Arrays.copyOf(blob, at % blob.length) : blob);
            assertThat(feature.geometry().getNumPoints()).isLessThanOrEqualTo(14);
        } catch (GisException e) {
            assertThat(e.getMessage()).startsWith("feature 1: ");
        }
    }

    private static Feature decode(byte[] blob) throws GisException {
        return BinaryGeometry.feature(1, Map.of(), BinaryGeometry.Encoding.GEOPACKAGE, blob, 100);
    }

    private static byte[] blob(String wkt, int dimensions, int order) throws ParseException {
        String withHeights = dimensions == 2 ? wkt : wkt.replaceAll("(\\d \\d)", "$1 500");
        byte[] wkb = new WKBWriter(dimensions, order).write(new WKTReader().read(withHeights));
        return HexFormat.of().parseHex(HEADER + HexFormat.of().formatHex(wkb));
    }

    private byte[] geoPackage(int system, byte[] geometry, String more) throws Exception {
        Path file = directory.resolve("test.gpkg");
        try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + file);
                Statement statement = connection.createStatement()) {
            statement.executeUpdate("""
                    pragma journal_mode = wal;
                    create table gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
                    insert into gpkg_spatial_ref_sys values (2056, 'epsg', 2056, ''), (-1, 'NONE', -1, 'undefined');
                    create table gpkg_geometry_columns (table_name, column_name, srs_id);
                    insert into gpkg_geometry_columns values ('the "areas"', 'GEOM', %d);
                    create table "the ""areas""\" (fid integer primary key, geom blob, name text);
                    insert into "the ""areas""\" values (1, x'%s', ' Genève'), (2, null, null);
                    %s""".formatted(system, HexFormat.of().formatHex(geometry), more));
        }
        return Files.readAllBytes(file);
    }
}
