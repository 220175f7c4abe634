package org.beacon112.gis;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShapefileReaderTest {
    private static final int NAME_WIDTH = 12;
    private static final byte[] SQUARE = polygon(clockwise(0, 9));

    @Test
    void ringsAreSortedByWhatLiesInWhat() throws Exception {
        byte[] shape = polygon(counterclockwise(1, 8), clockwise(3, 4), clockwise(0, 9), counterclockwise(20, 21));
        Feature feature = Read.of(zip(shapefile(shape))).features().get(0);
        assertThat(feature.geometry().getNumGeometries()).isEqualTo(3);
        assertThat(feature.geometry().getArea()).isEqualTo(81 - 49 + 1 + 1);
        assertThat(feature.properties()).isEqualTo(Map.of("NAME", "Zug", "NO", "25"));
        assertThat(feature.repairs()).isEmpty();
    }

    @Test
    void aHoleThatRunsTheWrongWayIsAHoleAndThatIsSaid() throws Exception {
        Feature feature = Read.of(zip(shapefile(polygon(clockwise(0, 9), clockwise(1, 2)))))
                .features()
                .get(0);
        assertThat(feature.geometry().getArea()).isEqualTo(80);
        assertThat(feature.repairs()).singleElement().asString().contains("taken as a hole");
    }

    @ParameterizedTest
    @CsvSource({
        "Zürich, UTF-8, UTF-8, 0, 0",
        "Zürich, UTF-8, '', 87, 0",
        "Zürich, windows-1252, '', 87, 1",
        "Zürich, windows-1252, UTF-8, 0, 1",
        "Zürich, IBM850, '', 2, 0",
        "Łódź, windows-1250, ANSI 1250, 0, 0",
        "Łódź, windows-1250, '', 200, 0",
        "Αθήνα, ISO-8859-7, 88597, 0, 0",
        "Αθήνα, UTF-8, 65001, 3, 0"
    })
    void namesAreReadInTheirOwnEncoding(String name, String charset, String cpg, int driver, int remarks)
            throws Exception {
        Map<String, byte[]> parts = shapefile(SQUARE);
        parts.put("a.dbf", dbf(1, name.getBytes(Charset.forName(charset))));
        parts.get("a.dbf")[29] = (byte) driver;
        parts.put("a.cpg", (cpg + "\r\n").getBytes(UTF_8));
        Read read = Read.of(zip(parts));
        assertThat(read.features().get(0).label()).isEqualTo("feature 1 (" + name + ")");
        assertThat(read.remarks()).hasSize(remarks);
    }

    @Test
    void aCharacterThatTheWidthCutsInTwoIsDropped() throws Exception {
        Map<String, byte[]> parts = shapefile(SQUARE);
        parts.put("a.dbf", dbf(1, "ZürichSüdü".getBytes(UTF_8)));
        assertThat(Read.of(zip(parts)).features().get(0).properties().get("NAME"))
                .isEqualTo("ZürichSüd");
    }

    @Test
    void deletedRowsAreSkippedAndTheIndexIsFollowedWhereThereIsOne() throws Exception {
        Map<String, byte[]> parts = shapefile(SQUARE, polygon(clockwise(0, 2)));
        parts.get("a.dbf")[97] = '*';
        byte[] index = parts.remove("a.shx");
        assertThat(Read.of(zip(parts)).features()).singleElement().satisfies(feature -> {
            assertThat(feature.number()).isEqualTo(2);
            assertThat(feature.geometry().getArea()).isEqualTo(4);
        });
        System.arraycopy(index, 100, index, 108, 8);
        parts.put("a.shx", index);
        assertThat(Read.of(zip(parts)).features().get(0).geometry().getArea()).isEqualTo(81);
    }

    @Test
    void aZipMayHaveFoldersCapitalsAndTheLitterOfMacOs() throws Exception {
        Map<String, byte[]> parts = new HashMap<>();
        shapefile(SQUARE).forEach((name, bytes) -> {
            parts.put("../Gebiete/" + name.toUpperCase(Locale.ROOT), bytes);
            parts.put("__MACOSX/._" + name, new byte[9]);
        });
        parts.put("../Gebiete/a.prj", "\uFEFFGEOGCS[]\n".getBytes(UTF_8));
        Read read = Read.of(zip(parts));
        assertThat(read.features()).hasSize(1);
        assertThat(read.crs()).contains("GEOGCS[]");
    }

    @Test
    void ofSeveralOneMustBeChosen() throws Exception {
        Map<String, byte[]> parts = shapefile(SQUARE);
        shapefile(SQUARE, SQUARE).forEach((name, bytes) -> parts.put("b" + name, bytes));
        assertThatThrownBy(() -> Read.of(zip(parts))).hasMessageContainingAll("a.shp", "ba.shp", "'table'");
        assertThat(Read.of(zip(parts), new Dataset.Options("BA", null, 100)).features())
                .hasSize(2);
    }

    @Test
    void whatIsMissingOrDoesNotFitIsNamed() throws Exception {
        Map<String, byte[]> parts = shapefile(SQUARE, SQUARE);
        assertThat(Read.of(zip(parts)).crs()).isEmpty();
        assertThatThrownBy(() -> Read.of(parts.get("a.shp"))).hasMessageContaining("one part of a Shapefile");
        assertThatThrownBy(() -> Read.of(Arrays.copyOf(zip(parts), 200))).hasMessageContaining("zip is damaged");
        assertThatThrownBy(() -> Read.of(zip(parts), new Dataset.Options(null, null, 4)))
                .hasMessageContaining("more vertices");
        for (int rows : List.of(1, 3)) {
            parts.put("a.dbf", dbf(rows, new byte[0]));
            assertThatThrownBy(() -> Read.of(zip(parts))).hasMessageContaining("do not have the same features");
        }
        parts.remove("a.dbf");
        assertThatThrownBy(() -> Read.of(zip(parts))).hasMessageContaining("no .dbf");
        assertThatThrownBy(() -> Read.of(zip(Map.of("[Content_Types].xml", new byte[1]))))
                .hasMessageContaining("Save it as CSV");
    }

    @Test
    void aZipThatUnpacksPastTheLimitIsRefusedUnread() throws Exception {
        byte[] zip = zip(Map.of("a.geojson", new byte[1]));
        int directory = new String(zip, ISO_8859_1).indexOf("PK\1\2");
        ByteBuffer.wrap(zip).order(LITTLE_ENDIAN).putInt(directory + 24, 0xF0000000);
        assertThatThrownBy(() -> Read.of(zip)).hasMessageContaining("limit of 2 GiB");
    }

    @Property(seed = "112", tries = 600)
    void aChangedByteGivesFeaturesOrACause(
            @ForAll @IntRange(max = 2) int part, @ForAll @IntRange(max = 10_000) int at, @ForAll byte value)
            throws IOException {
        Map<String, byte[]> parts = shapefile(polygon(clockwise(0, 9), counterclockwise(1, 2)), SQUARE);
        byte[] bytes = parts.get(List.of("a.shp", "a.shx", "a.dbf").get(part));
        bytes[at % bytes.length] = value;
        try {
            assertThat(Read.of(zip(parts)).features()).hasSizeBetween(1, 2);
        } catch (GisException e) {
            assertThat(e.getMessage()).containsPattern("Shapefile|^feature \\d");
        }
    }

    private static double[] clockwise(double low, double high) {
        return new double[] {low, low, low, high, high, high, high, low, low, low};
    }

    private static double[] counterclockwise(double low, double high) {
        return new double[] {low, low, high, low, high, high, low, high, low, low};
    }

    /** A PolygonZ of squares. */
    private static byte[] polygon(double[]... rings) {
        ByteBuffer shape = ByteBuffer.allocate(60 + rings.length * 124).order(LITTLE_ENDIAN);
        shape.putInt(15).position(36).putInt(rings.length).putInt(5 * rings.length);
        for (int i = 0; i < rings.length; i++) {
            shape.putInt(5 * i);
        }
        Arrays.stream(rings).flatMapToDouble(Arrays::stream).forEach(shape::putDouble);
        return shape.array();
    }

    private static Map<String, byte[]> shapefile(byte[]... shapes) {
        ByteBuffer shp =
                ByteBuffer.allocate(4000).order(BIG_ENDIAN).putInt(9994).position(100);
        ByteBuffer shx =
                ByteBuffer.allocate(100 + 8 * shapes.length).putInt(9994).position(100);
        for (int i = 0; i < shapes.length; i++) {
            shx.putInt(shp.position() / 2).putInt(shapes[i].length / 2);
            shp.putInt(i + 1).putInt(shapes[i].length / 2).put(shapes[i]);
        }
        return new HashMap<>(Map.of(
                "a.shp", Arrays.copyOf(shp.array(), shp.position()),
                "a.shx", shx.array(),
                "a.dbf", dbf(shapes.length, "Zug".getBytes(UTF_8))));
    }

    private static byte[] dbf(int rows, byte[] name) {
        int width = 1 + NAME_WIDTH + 8;
        ByteBuffer dbf = ByteBuffer.allocate(97 + rows * width).order(LITTLE_ENDIAN);
        dbf.putInt(3).putInt(rows).putShort((short) 97).putShort((short) width);
        dbf.put(32, "NAME".getBytes(UTF_8)).put(43, (byte) 'C').put(48, (byte) NAME_WIDTH);
        dbf.put(64, "NO".getBytes(UTF_8)).put(75, (byte) 'N').put(80, (byte) 8);
        dbf.position(96).put((byte) 0x0D);
        for (int i = 0; i < rows; i++) {
            int start = dbf.position();
            dbf.put((" ".repeat(width - 6) + "25.000").getBytes(UTF_8));
            dbf.put(start + 1, name, 0, Math.min(name.length, NAME_WIDTH));
        }
        return dbf.array();
    }

    private static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                zip.putNextEntry(new ZipEntry(file.getKey()));
                zip.write(file.getValue());
            }
        }
        return bytes.toByteArray();
    }
}
