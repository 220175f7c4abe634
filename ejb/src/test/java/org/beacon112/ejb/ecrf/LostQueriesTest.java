package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.ecrf.Fixtures.all;
import static org.beacon112.ejb.ecrf.Fixtures.civicAddress;
import static org.beacon112.ejb.ecrf.Fixtures.outcome;
import static org.beacon112.ejb.ecrf.Fixtures.point;
import static org.beacon112.ejb.ecrf.Fixtures.query;
import static org.beacon112.ejb.ecrf.Fixtures.square;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.time.Instant;
import java.util.stream.IntStream;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostQueriesTest {
    private static final String FIND = "findService";

    private final TestEcrf ecrf = new TestEcrf("a.example")
            .with(
                    square("all", 0, 0, 4),
                    square("east", 4, 0, 4),
                    square("fire", "sos.fire", 0, 0, 2),
                    square("cave", "sos.mountain.cave", 4, 0, 1),
                    square("help", "counseling.children", 4, 0, 1));

    @Test
    void answersAreCheckedAgainstTheSchemas() throws Exception {
        assumeTrue(TestEcrf.SCHEMA.isPresent(), "../shared/schemas is absent: no answer is validated");
        XmlElement answer = ecrf.ask(query(FIND, point("1 3"), "sos"));
        assertThat(all(answer, "via", "source")).containsExactly("a.example");
        assertThat(all(answer, "locationUsed", "id")).containsExactly("here");
        assertThat(all(answer, "serviceNumber")).containsExactly("112");
        assertThat(all(answer, "mapping", "expires")).containsExactly("1970-01-01T00:05:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "sos, 1 3, all, false",
        "sos.fire, 1 1, fire, false",
        "sos.fire, 1 3, all, true",
        "sos.fire.forest, 1 1, fire, true",
        "sos.fire.test, 1 1, fire, true",
        "test.sos, 1 1, all, true"
    })
    void theNearestServiceAnswers(String service, String pos, String name, boolean substituted) throws Exception {
        XmlElement answer = ecrf.ask(query(FIND, point(pos), service));
        assertThat(outcome(answer)).isEqualTo(name);
        assertThat(answer.find("serviceSubstitution").isPresent()).isEqualTo(substituted);
    }

    @ParameterizedTest
    @CsvSource({
        "sos.fire, <Point><pos>9 9</pos></Point>, notFound",
        "sos, <civicAddress><country>CH</country></civicAddress>, notFound",
        "counseling.children, <Point><pos>9 9</pos></Point>, notFound",
        "pizza, <Point><pos>1 1</pos></Point>, serviceNotImplemented",
        "sos, <Point srsName=\"urn:ogc:def:crs:EPSG::2056\"><pos>1 1</pos></Point>, locationInvalid",
        "sos, <Other/>, locationProfileUnrecognized",
        "sos, <Point>, badRequest"
    })
    void otherwiseTheErrorSaysWhy(String service, String location, String error) throws Exception {
        assertThat(outcome(ecrf.ask(query(FIND, location, service)))).isEqualTo(error);
    }

    /** The border runs along 4 E. Each centre or first position lies west of it, or on it. */
    @ParameterizedTest
    @CsvSource({
        "<Point><pos>1 3.9 500</pos></Point>, all",
        "<Circle><pos>1 3.999</pos><radius>5000</radius></Circle>, all",
        "<Sphere><pos>1 3.999 20</pos><radius>5000</radius></Sphere>, all",
        "<Ellipse><pos>-0.01 3.999</pos><semiMajorAxis>9000</semiMajorAxis><semiMinorAxis>99</semiMinorAxis><orientation>45</orientation></Ellipse>, east",
        "<Ellipsoid><pos>-0.01 3.999 5</pos><semiMajorAxis>9000</semiMajorAxis><semiMinorAxis>99</semiMinorAxis><orientation>135</orientation></Ellipsoid>, all",
        "<ArcBand><pos>1 3.99</pos><innerRadius>2000</innerRadius><outerRadius>4000</outerRadius><startAngle>45</startAngle><openingAngle>90</openingAngle></ArcBand>, east",
        "<Polygon><exterior><posList>1 3.9 1 4.5 2 4.5 1 3.9</posList></exterior></Polygon>, east",
        "<Prism><base><Polygon><exterior><posList>1 3.9 7 1 4.5 7 2 4.5 7 1 3.9 7</posList></exterior></Polygon></base></Prism>, east",
        "<Circle><pos>1 3</pos><radius>1200</radius></Circle><Circle><pos>1 5</pos><radius>1000</radius></Circle><Circle><pos>2 5</pos><radius>1000</radius></Circle>, east",
        "<Circle><pos>1 3</pos><radius>1200</radius></Circle><Circle><pos>1 5</pos><radius>1000</radius></Circle><Circle><pos>1 5</pos><radius>1000</radius></Circle>, all",
        "<Polygon><posList>1 3 1 3.1 2 3.1 1 3</posList></Polygon><Polygon><posList>1 5 1 5.5 2 5.5 1 5</posList></Polygon>, east"
    })
    void everyShapeGoesByItsGreatestOverlap(String shape, String name) throws Exception {
        assertThat(outcome(ecrf.ask(query(FIND, shape, "sos")))).isEqualTo(name);
    }

    @Test
    void anInnerQuerierGetsEveryMappingAndThePublicTheBest() throws Exception {
        ecrf.with(
                square("west", 0, 0, 4),
                square("east", 4, 0, 4),
                square("fair", 3.99, 1, 0.001),
                square("lost:b.example", 3.99, 1, 0.002));
        String circle = query(FIND, "<Circle><pos>1 4.001</pos><radius>5000</radius></Circle>", "sos");
        assertThat(all(ecrf.ask(circle, Querier.INNER), "displayName")).containsExactly("east", "west", "fair");
        assertThat(all(ecrf.ask(circle), "displayName")).containsExactly("east");
        assertThat(all(ecrf.ask(query(FIND, point("1.0005 3.9905"), "sos"), Querier.INNER), "displayName"))
                .containsExactly("fair", "west");
    }

    @ParameterizedTest
    @CsvSource({
        "listServices, '', '', counseling sos",
        "listServices, '', sos, sos.fire sos.mountain",
        "listServices, '', sos.fire, ''",
        "listServices, '', pizza, serviceNotImplemented",
        "listServicesByLocation, 1 1, '', sos",
        "listServicesByLocation, 1 1, sos, sos.fire",
        "listServicesByLocation, 3 3, sos, ''",
        "listServicesByLocation, 0.5 4.5, '', counseling sos",
        "listServicesByLocation, 0.5 4.5, sos.mountain, sos.mountain.cave",
        "listServicesByLocation, 9 9, '', notFound"
    })
    void servicesAreListedOneLevelAtATime(String root, String pos, String service, String expected) throws Exception {
        assertThat(outcome(ecrf.ask(query(root, pos.isEmpty() ? "" : point(pos), service))))
                .isEqualTo(expected);
    }

    @Test
    void theDefaultMappingIsMarkedAndOnlyForEmergencies() throws Exception {
        TestEcrf node = new TestEcrf(
                        "localhost", "ecrf.default-mapping=sip:last@example.org", "ecrf.mapping-lifetime=0s")
                .with(square("a", 0, 0, 1));
        XmlElement answer =
                node.ask(query("findService validateLocation='true'", civicAddress("A3=Nowhere"), "sos.fire"));
        assertThat(all(answer, "uri")).containsExactly("sip:last@example.org");
        assertThat(all(answer, "defaultMappingReturned")).hasSize(1);
        assertThat(all(answer, "unchecked")).containsExactly("A3");
        assertThat(all(answer, "mapping", "expires")).containsExactly("NO-CACHE");
        assertThat(outcome(node.ask(query(FIND, point("0.5 0.5"), "sos")))).isEqualTo("a");
        assertThat(outcome(node.ask(query(FIND, point("9 9"), "pizza")))).isEqualTo("serviceNotImplemented");
    }

    @Test
    void noMappingOutlivesAScheduledChange() throws Exception {
        ecrf.live.expectChange(Instant.EPOCH.plusSeconds(60));
        assertThat(all(ecrf.ask(query(FIND, point("1 1"), "sos")), "mapping", "expires"))
                .containsExactly("1970-01-01T00:01:00Z");
        ecrf.advance(Duration.ofSeconds(60));
        assertThat(all(ecrf.ask(query(FIND, point("1 1"), "sos")), "mapping", "expires"))
                .containsExactly("NO-CACHE");
    }

    @Test
    void aClosedServerAnswersOnlyInnerQueriers() throws Exception {
        TestEcrf closed = new TestEcrf("a.example", "ecrf.public=false").with(square("a", 0, 0, 2));
        assertThat(outcome(closed.ask(query(FIND, point("1 1"), "sos")))).isEqualTo("forbidden");
        assertThat(outcome(closed.ask(query(FIND, point("1 1"), "sos"), Querier.INNER)))
                .isEqualTo("a");
    }

    @Test
    void thePublicMaySendLess() throws Exception {
        String padded = query(FIND, point("1 1") + " ".repeat(70_000), "sos");
        assertThat(all(ecrf.ask(padded), "badRequest", "message"))
                .singleElement()
                .asString()
                .contains("65536 bytes");
        assertThat(outcome(ecrf.ask(padded, Querier.INNER))).isEqualTo("all");
    }

    @Test
    void aShapeOverMoreBoundariesThanAreMeasuredStillFindsTheGreatest() throws Exception {
        ecrf.with(IntStream.range(0, 3000)
                .mapToObj(i -> square("n" + i, i % 60 * 0.01, Math.floorDiv(i, 60) * 0.01, i == 2500 ? 0.01 : 0.009))
                .toArray(Boundary[]::new));
        XmlElement answer = ecrf.ask(
                query(FIND, "<Circle><pos>0.3 0.3</pos><radius>900000</radius></Circle>", "sos"), Querier.INNER);
        assertThat(all(answer, "displayName")).hasSize(16).first().isEqualTo("n2500");
    }

    @Test
    void aFaultOfTheServerIsAnInternalError() throws Exception {
        Mapping broken = new Mapping(ServiceUrn.SOS, "sip:a@example.org", "a", null, "1", null);
        ecrf.with(Boundary.of(1, broken, square("a", 0, 0, 2).geometry()));
        assertThat(outcome(ecrf.ask(query(FIND, point("1 1"), "sos")))).isEqualTo("internalError");
    }
}
