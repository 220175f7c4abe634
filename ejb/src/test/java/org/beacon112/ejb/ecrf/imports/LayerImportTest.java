package org.beacon112.ejb.ecrf.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beacon112.ejb.ecrf.Layers.box;
import static org.beacon112.ejb.ecrf.Layers.feature;
import static org.beacon112.ejb.ecrf.Layers.ring;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.Layers;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.protocol.location.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

class LayerImportTest {
    private static final String BOX = box("a", 0, 0, 1, 1);

    @Test
    void neighboursAndOtherServicesRaiseNoWarning() throws Exception {
        assertThat(warnings(BOX, box("b", 1, 0, 2, 1), BOX.replace(":sos", ":sos.fire")))
                .isEmpty();
    }

    @Test
    void anOverlapHasItsFeaturesPlaceAndArea() throws Exception {
        assertThat(warnings(BOX, box("b", 0.99, 0, 2, 0.01))).singleElement().satisfies(overlap -> {
            assertThat(overlap.kind()).isEqualTo(Kind.OVERLAP);
            assertThat(overlap.message()).startsWith("feature 1 (a) and feature 2 (b) overlap");
            assertThat(overlap.place().lon()).isBetween(0.99, 1.0);
            assertThat(overlap.outline().getEnvelopeInternal().getMaxY()).isEqualTo(0.01);
            assertThat(overlap.squareMetres()).isCloseTo(1112L * 1112, withinPercentage(0.1));
        });
    }

    @Test
    void aGapIsAnEnclosedAreaLessItsIslands() throws Exception {
        String frame = feature("a", "[" + ring(-1, -1, 1, 1) + "," + ring(0, 0, 0.03, 0.03) + "]");
        assertThat(warnings(frame, box("island", 0.01, 0.01, 0.02, 0.02)))
                .singleElement()
                .satisfies(gap -> {
                    assertThat(gap.kind()).isEqualTo(Kind.GAP);
                    assertThat(gap.squareMetres()).isCloseTo(8 * 1112L * 1112, withinPercentage(0.1));
                });
    }

    @Test
    void aNarrowStripBetweenNeighboursIsAGapThoughItIsOpen() throws Exception {
        assertThat(warnings(box("a", 0, 0, 0.1, 0.1), box("b", 0.101, 0, 0.2, 0.1)))
                .singleElement()
                .satisfies(gap -> {
                    assertThat(gap.message()).startsWith("a strip between feature 1 (a) and feature 2 (b)");
                    assertThat(gap.place().lon()).isBetween(0.1, 0.101);
                    assertThat(gap.squareMetres()).isCloseTo(1112L * 1112, withinPercentage(0.1));
                });
        assertThat(warnings(BOX, box("far", 1.1, 0, 2, 1), box("corner", -1, -1, 0, 0)))
                .isEmpty();
        assertThat(warnings(feature("islands", "[[" + ring(0, 0, 1, 1) + "],[" + ring(1.001, 0, 2, 1) + "]]")))
                .isEmpty();
    }

    /** On so small a grid, boxes share edges, cross, nest and coincide. */
    @Property(seed = "112", tries = 500)
    void everyOverlapOfBoxesIsFoundAndNoOther(@ForAll @Size(min = 2, max = 5) List<@IntRange(max = 35) Integer> codes)
            throws Exception {
        List<Envelope> boxes = codes.stream()
                .map(code ->
                        new Envelope(code % 3, code % 3 + 1 + code / 9 % 2, code / 3 % 3, code / 3 % 3 + 1 + code / 18))
                .toList();
        int overlaps = 0;
        for (int i = 0; i < boxes.size(); i++) {
            for (Envelope earlier : boxes.subList(0, i)) {
                overlaps += earlier.intersection(boxes.get(i)).getArea() > 0 ? 1 : 0;
            }
        }
        String[] features = boxes.stream()
                .map(each -> box("a", each.getMinX(), each.getMinY(), each.getMaxX(), each.getMaxY()))
                .toArray(String[]::new);
        assertThat(warnings(features))
                .filteredOn(warning -> warning.kind() != Kind.GAP)
                .hasSize(overlaps)
                .allMatch(warning -> warning.kind() == Kind.OVERLAP);
    }

    @Test
    void aBowTieIsRepairedAndKeepsBothHalves() throws Exception {
        LayerImport read = Layers.read("x", feature("a", "[[[0,0],[2,2],[2,0],[0,2],[0,0]]]"));
        assertThat(read.layer().boundaries().get(0).geometry().getArea()).isEqualTo(2);
        assertThat(read.warnings().toList())
                .extracting(Warning::kind, Warning::place)
                .containsExactly(tuple(Kind.REPAIRED, new Position(1, 1)));
    }

    @Test
    void warningsAreBoundedInCount() throws Exception {
        List<Warning> warnings = warnings(Collections.nCopies(20, BOX).toArray(String[]::new));
        assertThat(warnings).hasSize(101);
        assertThat(warnings.get(100).message()).isEqualTo("90 more 'overlap' warnings are not listed");
    }

    @Test
    void aCheckThatRunsOutOfTimeSaysSo() throws Exception {
        Warnings warnings = new Warnings();
        new CoverageCheck(warnings, Duration.ZERO, Progress.NONE)
                .check(Layers.read("x", BOX, BOX).layer().boundaries());
        assertThat(warnings.toList()).extracting(Warning::kind).containsExactly(Kind.INCOMPLETE);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'uri' | 'url' | the property 'uri' is missing or empty (it has: name, service, url)",
                "urn:service:sos | police | service 'police' is no service URN",
                "sip:a@example.org | tel:112 | is no SIP URI",
                "sip:a@example.org | sip:a@ | is no SIP URI",
                "sip:a@example.org | sip:a\\r\\nb@example.org | is no SIP URI",
                "sip:a@example.org | sip:a@example.org:70000 | is no SIP URI",
                "sip:a@example.org | lost://x | names no LoST server",
                "'service' | 'serviceNumber':'112 or 117','service' | cannot be dialled",
                "1.0] | 0.0] | enclose no area"
            })
    void aBadFeatureIsNamed(String good, String bad, String cause) {
        assertThatThrownBy(() -> warnings(BOX, BOX.replace(good, bad)))
                .isInstanceOf(ImportException.class)
                .hasMessageStartingWith("feature 2 (a): ")
                .hasMessageContaining(cause);
    }

    @Test
    void anEmptyFileAndABadNameAreRefused() {
        assertThatThrownBy(() -> Layers.read("x")).hasMessageContaining("no features");
        assertThatThrownBy(() -> Layers.read("a\nb", BOX)).hasMessageContaining("a layer's name");
    }

    @Test
    void aPolygonAcrossTheAntimeridianIsSplitAndOneRoundTheWorldIsNot() throws Exception {
        LayerImport read = Layers.read("x", box("Fiji", 178, -18, -179, -17));
        Geometry fiji = read.layer().boundaries().get(0).geometry();
        assertThat(fiji.getNumGeometries()).isEqualTo(2);
        assertThat(fiji.getArea()).isEqualTo(3);
        assertThat(read.warnings().toList()).extracting(Warning::kind).containsExactly(Kind.REPAIRED);
        assertThat(warnings(box("world", -180, -90, 180, 90))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "35 | 139 | \"\" | position [35, 139] has its axes swapped",
                "2600000 | 1200000 | \"\" | look like Swiss LV95, EPSG:2056",
                "1200000 | 2600000 | crs=2056 | has its axes swapped",
                "200000 | 600000 | crs=21781 | has its axes swapped",
                "5300000 | 450000 | crs=25832 | has its axes swapped",
                "7 | 46 | crs=2056 | look like degrees, EPSG:4326"
            })
    void coordinatesThatCannotBeAreRefusedWithTheRemedy(double x, double y, String option, String cause) {
        String[] options = option.isEmpty() ? new String[0] : new String[] {option};
        assertThatThrownBy(() -> TestImports.read("x", json(box("a", x, y, x + 1, y + 1)), options))
                .hasMessageStartingWith("feature 1 (a): ")
                .hasMessageContainingAll(cause, "option '");
    }

    @Test
    void swappedDegreesAreToldByWhereTheOtherLayersLie() throws Exception {
        List<Layer> live = List.of(Layers.read("demo", box("ch", 6, 46, 10, 48)).layer());
        String swapped = json(box("a", 47, 8, 47.5, 8.5));
        assertThatThrownBy(() -> TestImports.beside(live, swapped))
                .hasMessageContainingAll("feature 1 (a)", "axes swapped", "yx");
        assertThat(TestImports.beside(live, json(box("Vienna", 48, 16, 48.5, 16.5)))
                        .warnings()
                        .toList())
                .singleElement()
                .satisfies(doubt -> assertThat(doubt.message()).contains("may have its axes swapped"));
        assertThat(westOf(TestImports.beside(live, swapped, "axes=yx"))).isEqualTo(8);
        assertThat(westOf(TestImports.beside(live, swapped, "axes=xy"))).isEqualTo(47);
        assertThat(westOf(TestImports.beside(live, json(box("far", 20, 60, 21, 61)))))
                .isEqualTo(20);
    }

    @Test
    void aVersionFarFromTheLiveOneAndAnUnknownDatumAreRemarked() throws Exception {
        List<Layer> live = List.of(Layers.read("x", box("ch", 6, 46, 10, 48)).layer());
        assertThat(TestImports.beside(live, json(box("a", -90, 40, -89, 41)), "crs=EPSG:4267")
                        .warnings()
                        .toList())
                .extracting(Warning::message)
                .satisfiesExactly(
                        datum -> assertThat(datum).contains("NAD27", "hundreds of metres"),
                        moved -> assertThat(moved).contains("far from the layer's live version"));
    }

    @Test
    void anImportThatWouldFillTheHeapIsRefused() {
        LayerImport.Target small = new LayerImport.Target("x", 1, "admin", List.of(), 10_000);
        assertThatThrownBy(() -> TestImports.into(small, json(BOX + BOX))).hasMessageContaining("has memory for");
    }

    private static double westOf(LayerImport read) {
        return read.layer().boundaries().get(0).geometry().getEnvelopeInternal().getMinX();
    }

    private static String json(String text) {
        return text.replace('\'', '"');
    }

    private static List<Warning> warnings(String... features) throws ImportException, IOException {
        return Layers.read("x", features).warnings().toList();
    }
}
