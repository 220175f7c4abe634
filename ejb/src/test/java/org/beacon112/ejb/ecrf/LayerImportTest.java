package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.beacon112.ejb.ecrf.Layers.box;
import static org.beacon112.ejb.ecrf.Layers.feature;
import static org.beacon112.ejb.ecrf.Layers.ring;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.beacon112.ejb.ecrf.ImportReport.Kind;
import org.beacon112.ejb.ecrf.ImportReport.Warning;
import org.beacon112.protocol.location.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    void aBowTieIsRepairedAndKeepsBothHalves() throws Exception {
        LayerImport read = Layers.read("x", feature("a", "[[[0,0],[2,2],[2,0],[0,2],[0,0]]]"));
        assertThat(read.layer().boundaries().get(0).geometry().getArea()).isEqualTo(2);
        assertThat(read.report().warnings())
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
        new CoverageCheck(warnings, Duration.ZERO)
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
    void theSizeLimitIsExact() throws IOException {
        assertThat(new LimitedInput(new ByteArrayInputStream(new byte[9]), 9).readAllBytes())
                .hasSize(9);
        assertThatThrownBy(() -> new LimitedInput(new ByteArrayInputStream(new byte[10]), 9).readAllBytes())
                .isInstanceOf(LimitedInput.LimitPassed.class);
    }

    private static List<Warning> warnings(String... features) throws ImportException, IOException {
        return Layers.read("x", features).report().warnings();
    }
}
