package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.ecrf.Layers.box;
import static org.beacon112.ejb.ecrf.Layers.circle;
import static org.beacon112.ejb.ecrf.Layers.feature;
import static org.beacon112.ejb.ecrf.Layers.point;
import static org.beacon112.ejb.ecrf.Layers.ring;
import static org.beacon112.ejb.ecrf.Layers.serving;
import static org.beacon112.ejb.ecrf.Layers.snapshot;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.ecrf.imports.TestImports;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    @Test
    void holesAndExclaves() throws Exception {
        Snapshot snapshot = snapshot(
                feature("a", "[[" + ring(0, 0, 3, 3) + "," + ring(1, 1, 2, 2) + "],[" + ring(5, 5, 6, 6) + "]]"));
        assertThat(serving(snapshot, point(0.5, 1.5))).isEqualTo("a");
        assertThat(serving(snapshot, point(5.5, 5.5))).isEqualTo("a");
        assertThat(serving(snapshot, point(1.5, 1.5))).isEmpty();
        assertThat(serving(snapshot, circle(1.5, 1.5, 55_000))).isEmpty();
        assertThat(serving(snapshot, circle(1.5, 1.5, 56_000))).isEqualTo("a");
    }

    @Test
    void aSharedEdgeLeavesNoGapEvenWhereOnlyOneSideHasAVertex() throws Exception {
        Snapshot snapshot = snapshot(
                feature("a", "[[[7,46],[8,47.1],[7,47.1],[7,46]]]"),
                feature("b", "[[[7,46],[8,46],[8,47.1],[7.3,46.33],[7,46]]]"));
        for (int i = 0; i <= 1000; i++) {
            assertThat(serving(snapshot, point(46 + 1.1 * i / 1000, 7 + i / 1000.0)))
                    .isNotEmpty();
        }
    }

    @Test
    void theGreatestOverlapWinsOverTheCentre() throws Exception {
        Snapshot snapshot = snapshot(box("strip", 7.999, 46, 8.001, 48), box("east", 8.001, 46, 9, 48));
        assertThat(serving(snapshot, circle(47, 8, 50))).isEqualTo("strip");
        assertThat(serving(snapshot, circle(47, 8, 2000))).isEqualTo("east");
        assertThat(serving(snapshot, circle(47, 8, 0))).isEqualTo("strip");
    }

    @Test
    void overlapIsMeasuredInMetresNotDegrees() throws Exception {
        Snapshot snapshot = snapshot(box("north", 0, 60, 10, 80), box("south", 0, 40, 10, 60));
        Shape tall = new Shape.Polygon(
                List.of(new Position(51, 1), new Position(51, 2), new Position(70, 2), new Position(70, 1)));
        assertThat(serving(snapshot, tall)).isEqualTo("south");
    }

    @Test
    void shapesReachOverTheAntimeridianAndThePole() throws Exception {
        Snapshot snapshot = snapshot(
                box("near", 179.99, -20, 180, -10), box("far", -180, -20, -179, -10), box("ice", 0, 89, 9, 90));
        assertThat(serving(snapshot, circle(-15, 179.995, 10_000))).isEqualTo("far");
        assertThat(serving(snapshot, circle(89.99, -170, 10_000))).isEqualTo("ice");
    }

    @Test
    void ofEqualsTheSmallerServesThenTheLaterImportThenTheEarlierFeature() throws Exception {
        Snapshot snapshot =
                snapshot(box("canton", 7, 46, 9, 48), box("first", 8, 47, 8.1, 47.1), box("second", 8, 47, 8.1, 47.1));
        assertThat(serving(snapshot, point(47.05, 8.05))).isEqualTo("first");
        assertThat(serving(snapshot, circle(47.05, 8.05, 3700))).isEqualTo("first");
        assertThat(serving(snapshot, circle(47.05, 8.05, 4000))).isEqualTo("canton");

        List<Boundary> same =
                Layers.read("z", box("later", 8, 47, 8.1, 47.1)).layer().boundaries();
        Snapshot later = snapshot.with(new Layer("z", 1, Instant.MAX, "admin", same));
        assertThat(serving(later, point(47.05, 8.05))).isEqualTo("later");
        assertThat(serving(later.without("z"), point(47.05, 8.05))).isEqualTo("first");
    }

    @Test
    void theDemoAnswersOnlyWhereNoOtherLayerDoes() throws Exception {
        Snapshot snapshot = snapshot(box("real", 0, 40, 8, 50))
                .with(Layers.read("demo", box("demo", 7, 46, 9, 48)).layer());
        assertThat(serving(snapshot, point(47, 7.5))).isEqualTo("real");
        assertThat(serving(snapshot, circle(47, 8, 1000))).isEqualTo("real");
        assertThat(serving(snapshot, point(47, 8.5))).isEqualTo("demo");
    }

    @Test
    void onlyTheExactServiceIsFound() throws Exception {
        assertThat(snapshot(box("a", 0, 0, 2, 2))
                        .findService(Location.of(point(1, 1)), new ServiceUrn("urn:service:sos.fire")))
                .isEmpty();
    }

    @Test
    void outlinesAreSimplifiedOnce() throws Exception {
        Snapshot snapshot = snapshot(feature("a", "[[[0,0],[1,0.0001],[2,0],[2,2],[0,2],[0,0]]]"));
        assertThat(snapshot.outlines()).isSameAs(snapshot.outlines());
        assertThat(snapshot.outlines().get(0).geometry().getNumPoints()).isEqualTo(5);
    }

    @Test
    void everyCantonCaseComesOutRight() throws Exception {
        Path folder = Path.of(System.getProperty("beacon112.root"), "..", "shared", "boundaries");
        assumeTrue(Files.isDirectory(folder), "../shared/boundaries is absent");
        String geoJson = Files.readString(folder.resolve("ch-cantons-2025.geojson"))
                .replace("\"canton_no\"", "\"service\":\"urn:service:sos\",\"uri\":\"sip:a@example.org\",\"no\"");
        Snapshot snapshot =
                Snapshot.EMPTY.with(TestImports.read("cantons", geoJson).layer());
        List<String> cases = Files.readAllLines(folder.resolve("ch-cantons-cases.csv"));
        assertThat(cases.subList(1, cases.size())).hasSizeGreaterThan(1000).allSatisfy(line -> {
            String[] cells = line.split(",", -1);
            double lat = Double.parseDouble(cells[1]);
            double lon = Double.parseDouble(cells[2]);
            Shape shape = cells[0].equals("point") ? point(lat, lon) : circle(lat, lon, Double.parseDouble(cells[3]));
            assertThat(serving(snapshot, shape)).isEqualTo(cells[4]);
        });
    }
}
