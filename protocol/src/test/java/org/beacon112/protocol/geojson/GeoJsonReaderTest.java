package org.beacon112.protocol.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.List;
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
        GeoJsonReader.Contents contents =
                GeoJsonReader.read(new ByteArrayInputStream(text.getBytes(Charset.forName(charset))), 9999);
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
    void propertyNamesMatchInAnyCase() throws Exception {
        Feature feature = read(polygon(RING).replace("'name'", "'SERVICE_NUMBER':112,'x':{'name':1},'NAME '"))
                .get(0);
        assertThat(feature.property("serviceNumber")).contains("112");
        assertThat(feature.property("name")).contains("Genève");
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
                "null | it has no area",
                "{'type':'Point','coordinates':[6,46]} | it is a Point",
                "{'type':'MultiLineString','coordinates':[" + RING + "]} | it is a MultiLineString",
                "{'type':'Polygon','coordinates':[[[2600000,1200000]]]} | EPSG:4326",
                "{'type':'Polygon','coordinates':[[[35,139]]]} | axes swapped",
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
        assertThatThrownBy(() -> read("{'crs':{'type':'name','properties':{'name':'EPSG:2056'}},'features':[]}"))
                .hasMessageContainingAll("EPSG:2056", "EPSG:4326");
        assertThatThrownBy(() -> read(polygon(RING).repeat(26))).hasMessageContaining("more vertices");
    }

    @Property(seed = "112", tries = 1000)
    void aChangedCharacterGivesFeaturesOrACause(
            @ForAll @IntRange(max = 10_000) int at, @ForAll("punctuation") char value) throws IOException {
        StringBuilder text = new StringBuilder(collection(polygon(RING), polygon(RING)));
        text.setCharAt(at % text.length(), value);
        try {
            assertThat(read(text.toString())).hasSize(2);
        } catch (GeoJsonException e) {
            assertThat(e.getMessage()).containsPattern("^(line|feature) \\d");
        }
    }

    @Provide
    Arbitrary<Character> punctuation() {
        return Arbitraries.of("[]{},:' 9-x".toCharArray());
    }

    private static List<Feature> read(String text) throws IOException, GeoJsonException {
        return GeoJsonReader.read(
                        new ByteArrayInputStream(text.replace('\'', '"').getBytes(UTF_8)), 100)
                .features();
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
