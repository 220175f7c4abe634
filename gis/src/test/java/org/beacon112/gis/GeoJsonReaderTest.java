package org.beacon112.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeoJsonReaderTest {
    private static final String RING = "[[6,46],[7,46],[7,47],[6,46]]";
    private static final String TRIANGLE = "MULTIPOLYGON (((6 46, 7 46, 7 47, 6 46)))";

    @ParameterizedTest
    @CsvSource({
        "UTF-8, false",
        "UTF-8, true",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "UTF-16BE, false",
        "windows-1252, false"
    })
    void everyEncodingGivesTheSameFeatures(String charset, boolean mark) throws Exception {
        String text = (mark ? "\uFEFF" : "")
                + collection(Collections.nCopies(400, polygon(RING)).toArray(String[]::new));
        Read contents = Read.of(text.getBytes(Charset.forName(charset)));
        assertThat(contents.features())
                .hasSize(400)
                .allMatch(feature -> feature.label().endsWith(" (Genève)"));
        assertThat(contents.remarks()).hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'type':'Polygon','coordinates':[[[6,46,500],[7,46,null],[7,47,1,2],[6,46,500]]]}",
                "{'coordinates':[[" + RING + "]],'bbox':[1,2,3,4],'type':'MultiPolygon'}",
                "{'Type':'polygon','Coordinates':[[['6','46'],[7.0,4.6e1],[7,47],[6,46],]]}",
                "{'type':'MultiPolygon','coordinates':[[],[" + RING + "]]}",
                "{'type':'GeometryCollection','geometries':[{'type':'LineString','coordinates':[[1,2],[3,4]]},"
                        + "{'type':'Polygon','coordinates':[" + RING + "]}]}"
            })
    void geometriesAsProgramsWriteThem(String geometry) throws Exception {
        assertThat(read(collection(feature(geometry))).get(0).geometry().toText())
                .isEqualTo(TRIANGLE);
    }

    @Test
    void featuresNeedNoCollection() throws Exception {
        assertThat(read(polygon(RING) + "\n[" + polygon(RING) + "]"))
                .extracting(Feature::number)
                .containsExactly(1, 2);
    }

    @Test
    void propertiesAreTidyTextAndTheIdIsOneOfThem() throws Exception {
        String text = polygon(RING)
                .replace("'name'", "'number':112,'x':{'name':1},'none':null,'NAME '")
                .replace("{'geometry'", "{'id':7,'geometry'");
        assertThat(read(text).get(0).properties())
                .isEqualTo(Map.of("number", "112", "none", "", "NAME", "Genève", "id", "7"));
    }

    @Test
    void aPointAndNoGeometryAreLeftToTheCaller() throws Exception {
        assertThat(read(collection(feature("{'type':'Point','coordinates':[6,46,500]}"), feature("null"))))
                .extracting(feature -> feature.geometry().toText())
                .containsExactly("POINT (6 46)", "MULTIPOLYGON EMPTY");
    }

    @Test
    void theCrsMayComeAfterTheFeatures() throws Exception {
        String text = "{'features':[" + polygon(RING) + "],'crs':{'type':'name','properties':{'name':'EPSG:2056'}}}";
        assertThat(Read.of(text.replace('\'', '"').getBytes(UTF_8)).crs()).contains("EPSG:2056");
        assertThat(Read.of(collection(polygon(RING)).getBytes(UTF_8)).crs()).contains("EPSG:4326");
    }

    @Test
    void whatIsWrittenReadsBackExactlyWithItsShellCounterclockwise() throws Exception {
        Feature clockwise =
                read(polygon("[[6,46],[7,47.123456789012345],[7,46],[6,46]]")).get(0);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        GeoJsonWriter writer = new GeoJsonWriter(out, "x");
        writer.write(Map.of("name", "\"Süd\"\\"), clockwise.geometry());
        writer.finish();
        Feature back = Read.of(out.toByteArray()).features().get(0);
        assertThat(back.properties()).isEqualTo(Map.of("name", "\"Süd\"\\"));
        assertThat(back.geometry()).isEqualTo(clockwise.geometry().reverse());
    }

    @Test
    void anOpenRingIsClosedAndThatIsSaid() throws Exception {
        Feature feature = read(polygon("[[6,46],[7,46],[7,47]]")).get(0);
        assertThat(feature.geometry().toText()).isEqualTo(TRIANGLE);
        assertThat(feature.repairs()).containsExactly("an open ring was closed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "{'type':'MultiLineString','coordinates':[" + RING + "]} | it is a MultiLineString",
                "{'type':'Polygon','coordinates':[[[6,'north'],[7]]]} | not a pair of numbers",
                "{'type':'Polygon','coordinates':[" + RING + ",[6,46]]} | nested unevenly"
            })
    void aFaultNamesItsFeature(String geometry, String cause) {
        assertThatThrownBy(() -> read(collection(polygon(RING), feature(geometry))))
                .hasMessageStartingWith("feature 2 (Genève): ")
                .hasMessageContaining(cause);
    }

    @Test
    void faultsOfTheFileAreNamed() {
        assertThatThrownBy(() -> read("{'features':[" + polygon(RING) + ",\n"))
                .hasMessageContainingAll("line 2", "after feature 1", "ends too early");
        assertThatThrownBy(() -> read("<kml/>")).hasMessageContaining("not JSON");
        assertThatThrownBy(() -> read("{'type':'Topology'}")).hasMessageContaining("neither a Feature");
        assertThatThrownBy(() -> read("[".repeat(40))).hasMessageContaining("limit of 32");
        assertThatThrownBy(() -> read(polygon("[" + "[6,46],".repeat(101) + "]")))
                .hasMessageContaining("more vertices");
    }

    @Property(seed = "112", tries = 1000)
    void aChangedCharacterGivesFeaturesOrACause(
            @ForAll @IntRange(max = 10_000) int at, @ForAll("punctuation") char value) throws IOException {
        StringBuilder text = new StringBuilder(collection(polygon(RING), polygon(RING)));
        text.setCharAt(1 + at % (text.length() - 1), value);
        try {
            assertThat(read(text.toString())).hasSize(2);
        } catch (GisException e) {
            assertThat(e.getMessage()).containsPattern("^((line|feature) \\d|the file is)");
        }
    }

    @Provide
    Arbitrary<Character> punctuation() {
        return Arbitraries.of("[]{},:' 9-x".toCharArray());
    }

    private static List<Feature> read(String text) throws IOException, GisException {
        return Read.of(text.replace('\'', '"').getBytes(UTF_8)).features();
    }

    private static String collection(String... features) {
        return "{\"features\":[" + String.join(",", features).replace('\'', '"') + "]}";
    }

    private static String polygon(String ring) {
        return feature("{'type':'Polygon','coordinates':[" + ring + "]}");
    }

    private static String feature(String geometry) {
        return "{'geometry':" + geometry + ",'properties':{'name':'Genève'}}";
    }
}
