package org.beacon112.ejb.ecrf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.ecrf.Fixtures.address;
import static org.beacon112.ejb.ecrf.Fixtures.all;
import static org.beacon112.ejb.ecrf.Fixtures.at;
import static org.beacon112.ejb.ecrf.Fixtures.civic;
import static org.beacon112.ejb.ecrf.Fixtures.civicAddress;
import static org.beacon112.ejb.ecrf.Fixtures.layer;
import static org.beacon112.ejb.ecrf.Fixtures.query;
import static org.beacon112.ejb.ecrf.Fixtures.square;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.xml.XmlElement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CivicRoutingTest {
    private static final Layer AREAS = layer("areas", square("west", 7, 46, 1), square("east", 8, 46, 1));
    private static final Layer TOWNS = points(
            "towns",
            entry("country=CH;A1=BE;A3=Bern;PC=3011", 7.4),
            entry("country=CH;A1=ZH;A3=Zürich;PC=8001", 8.5),
            entry("country=CH;A1=AG;A3=Buchs;PC=5033", 7.5),
            entry("country=CH;A1=SG;A3=Buchs;PC=9470", 8.9),
            entry("country=CH;A1=BE;A3=Grenz;PC=4000", 7.99),
            entry("country=CH;A1=BE;A3=Grenz;PC=4000", 8.01));
    private static final Layer HOUSES = points(
            "houses",
            entry("A3=Bern;PC=3011;RD=Bahnhofstrasse;HNO=1", 7.4),
            entry("A3=Grenz;PC=4000;RD=Weg;HNO=1", 7.99),
            entry("A3=Grenz;PC=4000;RD=Weg;HNO=12", 7.99),
            entry("A3=Grenz;PC=4000;RD=Weg;HNO=12a", 8.01),
            entry("A3=Grenz;PC=4000;RD=Weg;HNO=1.2", 8.01),
            entry("A3=Grenz;PC=4000;RD=Weg;HNO=2", 7.99));

    private final TestEcrf ecrf = new TestEcrf("a.example").with(AREAS, TOWNS, HOUSES);

    @ParameterizedTest
    @CsvSource({
        "A3=Zürich, east",
        "A3=ZUERICH, east",
        "A3=zurich, east",
        "A3=Zu\u0308rich, east",
        "PCN=Zürich, east",
        "PC=CH-3011, west",
        "A3=Berne;PC=3011, west",
        "A3=Bern;PC=9999, west",
        "A3=Buchs, ''",
        "A3=Buchs;A1=CH-SG, east",
        "A3=Buchs;PC=5033, west",
        "PC=4000, ''",
        "PC=4000;RD=Weg;HNO=12, west",
        "PC=4000;RD=Weg;HNO=12;HNS=A, east",
        "PC=4000;A6=weg;HNO=12 a, east",
        "PC=4000;RD=Weg;HNO=1.2, east",
        "PC=4000;RD=Weg;HNO=99, west",
        "A3=Zürich;PC=8001;RD=Bahnhofstr.;HNO=1, east",
        "A3=Thun;RD=Bahnhofstrasse;HNO=1, ''",
        "RD=Bahnhofstrasse;HNO=1, ''",
        "country=AT;PC=8001, ''",
        "country=CH, ''"
    })
    void addressPointsLeadToTheAreaUnlessInDoubt(String address, String name) throws Exception {
        assertThat(ecrf.route(at(address))).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "country=ch, swiss",
        "country=CH;A1=GE, geneva",
        "country=CH;A1=GE;A3=GENEVE, town",
        "A3=Genève, town",
        "country=CH;A1=GE;A3=Genève;PC=1204, postcode",
        "country=CH;A3=Geneve;PC=1204;RD=rue du rhone;HNO=3, street",
        "country=CH;A1=GE;A3=Carouge;RD=Rue du Rhône, geneva",
        "country=CH;RD=Rue du Rhône, swiss",
        "country=CH;A3=Wil, swiss",
        "country=CH;A1=SG;A3=Wil, wil-sg",
        "country=FR;A3=Genève, ''",
        "country=CH;A3=Zürich, east",
        "country=CH;A3=Bern, bern",
        "country=AT;PC=3011;A3=Tullnerbach, austria"
    })
    void theMostSpecificCivicBoundaryServes(String address, String name) throws Exception {
        ecrf.with(
                AREAS,
                TOWNS,
                HOUSES,
                layer(
                        "civic",
                        civic("swiss", "country=CH"),
                        civic("austria", "country=AT"),
                        civic("geneva", "country=CH;A1=GE"),
                        civic("town", "country=CH;A1=GE;A3=Genève"),
                        civic("postcode", "country=CH;PC=1204"),
                        civic("street", "country=CH;A1=GE;A3=Genève;RD=Rue du Rhône"),
                        civic("bern", "country=CH;A3=Bern"),
                        civic("wil-sg", "country=CH;A1=SG;A3=Wil"),
                        civic("wil-zh", "country=CH;A1=ZH;A3=Wil")));
        assertThat(ecrf.route(at(address))).isEqualTo(name);
    }

    @ParameterizedTest
    @CsvSource({
        "country=CH;A1=BE;A3=Bern;RD=Bahnhofstraße;HNO=1;FLR=2;PC=3011, country A1 A3 RD HNO PC, '', FLR",
        "A3=Bern;RD=Bahnhofstrasse;HNO=7, A3 RD, HNO, ''",
        "A3=Bern;RD=Nirgendweg;HNO=1, A3, RD, HNO",
        "A3=Bern;RD=Bahnhofstrasse;PC=8001, A3 RD, PC, ''",
        "A3=Zürich;RD=Bahnhofstrasse;HNO=1, A3, '', RD HNO",
        "country=CH;A3=Atlantis;RD=Weg, country, A3, RD"
    })
    void eachElementGetsAVerdict(String address, String valid, String invalid, String unchecked) throws Exception {
        ecrf.with(AREAS, TOWNS, HOUSES, layer("civic", civic("swiss", "country=CH")));
        XmlElement answer = ecrf.ask(query("findService validateLocation='true'", civicAddress(address), "sos"));
        assertThat(Stream.of("valid", "invalid", "unchecked").map(verdict -> String.join("", all(answer, verdict))))
                .containsExactly(valid, invalid, unchecked);
        assertThat(ecrf.ask(query("findService", civicAddress(address), "sos")).find("locationValidation"))
                .isEmpty();
    }

    @Test
    void aShapeCountsBeforeAnAddress() throws Exception {
        assertThat(ecrf.route(new Location(at(46.5, 8.5).shape(), address("A3=Bern"), null, null, null)))
                .isEqualTo("east");
        assertThat(ecrf.route(new Location(at(0, 0).shape(), address("A3=Bern"), null, null, null)))
                .isEqualTo("west");
    }

    @Test
    void theAddressesOfBernAreFoundInCapitalsWithoutUmlauts() throws Exception {
        Path file =
                Path.of(System.getProperty("beacon112.root"), "../shared/boundaries/addresses/ch-bern-addresses.csv");
        assumeTrue(Files.exists(file), "../shared/boundaries is absent");
        Map<String, AddressPoint> points = new LinkedHashMap<>();
        Files.readAllLines(file).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .filter(cells -> cells.length == 9 && !cells[1].isEmpty() && !cells[5].isEmpty() && cells[8].isEmpty())
                .forEach(cells -> {
                    String text = "RD=" + cells[0] + ";HNO=" + cells[1] + ";PC=" + cells[2] + ";A3=" + cells[3];
                    points.put(
                            text,
                            new AddressPoint(
                                    address(text),
                                    new Position(Double.parseDouble(cells[5]), Double.parseDouble(cells[6]))));
                });
        ecrf.with(
                layer("halves", square("west", 6.44, 46.5, 1), square("east", 7.44, 46.5, 1)),
                points("bern", points.values().toArray(AddressPoint[]::new)));
        List<String> texts = List.copyOf(points.keySet());
        assertThat(texts).hasSizeGreaterThan(20_000);
        for (int i = 0; i < texts.size(); i += 10) {
            String typed = texts.get(i).replace("ü", "ue").replace("ä", "a").toUpperCase(Locale.ROOT);
            assertThat(ecrf.route(at(typed)))
                    .as(typed)
                    .isEqualTo(points.get(texts.get(i)).position().lon() < 7.44 ? "west" : "east");
        }
    }

    private static AddressPoint entry(String elements, double lon) {
        return new AddressPoint(address(elements), new Position(46.5, lon));
    }

    private static Layer points(String name, AddressPoint... points) {
        return new Layer(name, 1, Instant.EPOCH, "admin", List.of(), List.of(points));
    }
}
