package org.beacon112.ejb.ecrf.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.beacon112.ejb.ecrf.Layers.box;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.assertj.core.groups.Tuple;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.Layers;
import org.beacon112.ejb.ecrf.layers.LayerExport;
import org.junit.jupiter.api.Test;

class ChangesTest {
    /** A hundredth of a degree square, at the equator. */
    private static final double CELL = 1112.0 * 1112;

    private static final String A = strip("a", 0, 2);
    private static final String B = strip("b", 2, 6);

    @Test
    void aMovedBorderANewcomerAndALossAreMeasured() throws Exception {
        Changes changes = changes(
                List.of(A, B, strip("gone", 10, 13)), List.of(strip("a", 0, 3), strip("b", 3, 6), strip("new", 6, 8)));
        assertThat(changes.boundaries())
                .extracting(Changes.Entry::change, Changes.Entry::name, Changes.Entry::fields)
                .containsExactly(
                        tuple("removed", "gone", List.of()),
                        tuple("changed", "a", List.of("area")),
                        tuple("changed", "b", List.of("area")),
                        tuple("added", "new", List.of()));
        assertThat(moves(changes)).containsExactly(tuple("gone", "", 3L), tuple("", "new", 2L), tuple("b", "a", 1L));
    }

    @Test
    void aSmallerBoundaryWithinKeepsItsCallsAndGivesThemBackWhenItGoes() throws Exception {
        String fair = strip("fair", 3, 4);
        assertThat(moves(changes(List.of(B, fair), List.of(B.replace("sip:b", "sip:c"), fair))))
                .containsExactly(tuple("b", "c", 3L));
        assertThat(moves(changes(List.of(B), List.of(B, fair)))).containsExactly(tuple("b", "fair", 1L));
        assertThat(moves(changes(List.of(B, fair), List.of(B)))).containsExactly(tuple("fair", "b", 1L));
    }

    @Test
    void anExportImportsAgainUnchanged() throws Exception {
        String clockwise = box("c", 1, 2, 2, 1).replace("'service'", "'serviceNumber':112,'civic.A3':'Bern','service'");
        Layer boundaries = Layers.read("x", A, clockwise).layer();
        Layer addresses = TestImports.read("x", "street,lon,lat\nWeg,7.4,46.9\nGasse,7.5,46.8")
                .layer();
        for (Layer layer : List.of(boundaries, addresses)) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            LayerExport.write(layer, out);
            Layer back =
                    TestImports.read("x", out.toString(StandardCharsets.UTF_8)).layer();
            assertThat(Changes.between(layer, back))
                    .isEqualTo(new Changes(0, 0, 0, layer.boundaries().size(), List.of(), 0, 0, null));
        }
        assertThat(Changes.between(addresses, boundaries))
                .extracting(Changes::added, Changes::addressesRemoved)
                .containsExactly(2, 2);
    }

    private static String strip(String name, int west, int east) {
        return box(name, west / 100.0, 0, east / 100.0, 0.01);
    }

    private static Changes changes(List<String> before, List<String> after) throws Exception {
        return Changes.withRerouting(
                Layers.read("x", before.toArray(String[]::new)).layer(),
                Layers.read("x", after.toArray(String[]::new)).layer(),
                Progress.NONE);
    }

    private static List<Tuple> moves(Changes changes) {
        return changes.rerouted().moves().stream()
                .map(move -> tuple(user(move.from()), user(move.to()), Math.round(move.squareMetres() / CELL)))
                .toList();
    }

    private static String user(String uri) {
        return uri == null ? "" : uri.replaceAll("sip:|@.*", "");
    }
}
