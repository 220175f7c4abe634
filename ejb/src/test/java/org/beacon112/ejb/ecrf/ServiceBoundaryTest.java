package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.ecrf.Fixtures.all;
import static org.beacon112.ejb.ecrf.Fixtures.area;
import static org.beacon112.ejb.ecrf.Fixtures.civic;
import static org.beacon112.ejb.ecrf.Fixtures.civicAddress;
import static org.beacon112.ejb.ecrf.Fixtures.layer;
import static org.beacon112.ejb.ecrf.Fixtures.outcome;
import static org.beacon112.ejb.ecrf.Fixtures.point;
import static org.beacon112.ejb.ecrf.Fixtures.query;
import static org.beacon112.ejb.ecrf.Fixtures.square;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.beacon112.ejb.ecrf.imports.TestImports;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.xml.XmlElement;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

class ServiceBoundaryTest {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private final TestEcrf ecrf = new TestEcrf("a.example");

    @Test
    void aKeyMeansTheSameAfterARestartAndAfterOtherEdits() throws Exception {
        ecrf.with(square("a", 0, 0, 4), square("fair", 1, 1, 1));
        String key = key(point("3 3"));
        TestEcrf restarted = new TestEcrf("a.example")
                .with(square("beside", 4, 0, 1), square("fair", 1, 1, 1), square("renamed", 0, 0, 4));
        assertThat(get(restarted, key)).isEqualTo(get(ecrf, key));
        assertThat(drawn(get(restarted, key)).getArea()).isEqualTo(15);
    }

    @Test
    void aKeyDiesWithItsBoundary() throws Exception {
        ecrf.with(square("a", 0, 0, 4), square("fair", 1, 1, 1));
        String around = key(point("3 3"));
        String fair = key(point("1.5 1.5"));
        ecrf.with(square("a", 0, 0, 4), square("fair", 1, 1, 1.000001));
        assertThat(List.of(around, fair, "", "x"))
                .allSatisfy(key -> assertThat(outcome(get(ecrf, key))).isEqualTo("notFound"));
        assertThat(List.of(key(point("3 3")), key(point("1.5 1.5")))).doesNotContain(around, fair);
    }

    @Test
    void holesAndExclavesAreDrawnWithoutInteriorRings() throws Exception {
        Boundary boundary = area(
                "a",
                "MULTIPOLYGON(((0 0,9 0,9 4,0 4,0 0),(1 1,2 1,2 2,1 2,1 1),(5 1,7 1,6 3,5 1)),((10 10,11 10,11 11,10 10)))");
        ecrf.with(boundary);
        XmlElement answer = ecrf.ask(query("findService serviceBoundary='value'", point("3 3"), "sos"));
        assertThat(drawn(answer).equalsTopo(boundary.geometry())).isTrue();
        assertThat(answer.find("serviceBoundary"))
                .isEqualTo(get(ecrf, key(point("3 3"))).find("serviceBoundary"));
    }

    @Test
    void theDemoEndsWhereAnotherLayerBegins() throws Exception {
        ecrf.with(layer("demo", square("demo", 0, 0, 2)), layer("real", square("real", 1, 0, 9)));
        assertThat(drawn(get(ecrf, key(point("1 0.5")))).getArea()).isEqualTo(2);
        assertThat(drawn(get(ecrf, key(point("1 1.5")))).getArea()).isEqualTo(81);
    }

    @Test
    void aCivicQueryGetsACivicBoundary() throws Exception {
        ecrf.with(civic("bern", "country=CH;A3=Bern"));
        String location = civicAddress("country=CH;A3=Bern;RD=Marktgasse");
        for (XmlElement answer : List.of(
                get(ecrf, key(location)), ecrf.ask(query("findService serviceBoundary='value'", location, "sos")))) {
            assertThat(all(answer, "serviceBoundary", "profile")).containsExactly("civic");
            assertThat(CivicAddress.read(answer)).contains(Fixtures.address("country=CH;A3=Bern"));
        }
    }

    @Test
    void aHugeBoundaryIsNotForThePublic() throws Exception {
        Boundary plain = square("a", 0, 0, 4);
        ecrf.with(Boundary.of(1, plain.mapping(), Densifier.densify(plain.geometry(), 0.00015)));
        String query = query("findService", point("1 1"), "sos");
        assertThat(ecrf.ask(query).find("serviceBoundaryReference")).isEmpty();
        String key = all(ecrf.ask(query, Querier.INNER), "serviceBoundaryReference", "key")
                .get(0);
        assertThat(outcome(get(ecrf, key))).isEqualTo("forbidden");
    }

    /** Edges drawn at two scales cross all the time, and leave slivers that collapse to lines. */
    @Test
    void cantonsCanBeDrawnAroundMunicipalitiesOfAnotherScale() throws Exception {
        Layer cantons = shared("cantons", "ch-cantons-2025.geojson");
        Regions regions = new Snapshot(List.of(cantons, shared("towns", "ch-municipalities-2015.geojson"))).regions();
        assertThat(cantons.boundaries().stream().flatMap(canton -> regions.effective(canton).stream()))
                .hasSizeGreaterThan(3)
                .allSatisfy(region -> assertThat(region.value().polygons())
                        .isNotEmpty()
                        .allMatch(polygon -> polygon.getNumInteriorRing() == 0));
    }

    private static Layer shared(String name, String file) throws Exception {
        Path path = Path.of(System.getProperty("beacon112.root"), "..", "shared", "boundaries", file);
        assumeTrue(Files.exists(path), "../shared/boundaries is absent");
        String mapping = "\"service\":\"urn:service:sos\",\"uri\":\"sip:a@example.org\",\"no\"";
        return TestImports.read(name, Files.readString(path).replace("\"canton_no\"", mapping))
                .layer();
    }

    private String key(String location) throws Exception {
        return all(ecrf.ask(query("findService", location, "sos")), "serviceBoundaryReference", "key")
                .get(0);
    }

    private static XmlElement get(TestEcrf server, String key) throws Exception {
        return server.ask("<getServiceBoundary key='" + key + "'/>");
    }

    private static Geometry drawn(XmlElement answer) {
        return FACTORY.buildGeometry(answer.findAll(element -> element.is("Polygon")).stream()
                        .map(polygon -> FACTORY.createPolygon(all(polygon, "pos").stream()
                                .map(pos -> pos.split(" ", -1))
                                .map(pos -> new Coordinate(Double.parseDouble(pos[1]), Double.parseDouble(pos[0])))
                                .toArray(Coordinate[]::new)))
                        .toList())
                .union();
    }
}
