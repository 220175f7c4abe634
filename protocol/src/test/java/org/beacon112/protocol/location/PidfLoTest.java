package org.beacon112.protocol.location;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.xml.Schemas;
import org.beacon112.protocol.xml.XmlException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PidfLoTest {
    private static final Position ZURICH = new Position(47.377, 8.54);
    private static final String CIRCLE =
            "<gs:Circle><gml:pos>47.377 8.54</gml:pos><gs:radius>25</gs:radius></gs:Circle>";
    private static final String ADDRESS = "<ca:civicAddress><ca:PC>8001</ca:PC><ca:hno>3</ca:hno>"
            + "<ca:RD>Bahnhof\nstrasse</ca:RD><ca:A3>Zürich</ca:A3><ca:country>CH</ca:country></ca:civicAddress>";

    @Test
    void orderPrefixesAndNamespacesDoNotMatter() throws XmlException {
        String document = """
                <presence xmlns:x="urn:wrong"><dm:tuple><timestamp>2026-03-30T21:57:22Z+01:00</timestamp><status><geopriv>
                <usage-rules><retransmission-allowed>no</retransmission-allowed></usage-rules><x:method>GPS</x:method>
                <x:location-info><confidence>68.3</confidence><x:Circle><radius>25</radius><pos>47.377 8.54</pos></x:Circle>
                </x:location-info></geopriv></status></dm:tuple></presence>""";
        assertThat(PidfLo.read(document.getBytes(UTF_8)))
                .containsExactly(new Location(
                        new Shape.Circle(ZURICH, 25), null, "GPS", Instant.parse("2026-03-30T20:57:22Z"), 68));
    }

    @Test
    void confidenceAsAWordIsUnknown() throws XmlException {
        assertThat(read(CIRCLE + "<confidence>high</confidence>"))
                .containsExactly(Location.of(new Shape.Circle(ZURICH, 25)));
    }

    @Test
    void wordsInPlaceOfCoordinatesKeepTheAddress() throws XmlException {
        Location location =
                read("<Point><pos>latitude longitude</pos></Point>" + ADDRESS).get(0);
        assertThat(location.shape()).isNull();
        assertThat(location.civic().elements().keySet()).containsExactly("country", "A3", "RD", "HNO", "PC");
        assertThat(location.describe()).isEqualTo("Bahnhof strasse 3, 8001 Zürich, CH");
    }

    @Test
    void anUnusableLocationGivesWayToTheNext() throws XmlException {
        assertThat(read("<Point><pos>NaN NaN</pos></Point>", CIRCLE, ADDRESS))
                .extracting(Location::describe)
                .containsExactly("47.37700 N, 8.54000 E, within 25 m", "Bahnhof strasse 3, 8001 Zürich, CH");
    }

    @Test
    void addressElementsMayStandBare() throws XmlException {
        assertThat(read("<ca:country>CH</ca:country><ca:A3>Bern</ca:A3>").get(0).describe())
                .isEqualTo("Bern, CH");
    }

    @ParameterizedTest
    @ValueSource(strings = {"wide", "", "-5", "NaN", "1e99"})
    void aBadRadiusKeepsTheCentre(String radius) throws XmlException {
        assertThat(shape(CIRCLE.replace("25", radius))).isEqualTo(new Shape.Point(ZURICH));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "47.377 8.54 410.5",
                "47.377,8.54",
                "47.377, 8.54",
                "47,377 8,54",
                "+47.377\n\t8.54",
                "47.377N 8.54E"
            })
    void positionsAsSendersWriteThem(String pos) throws XmlException {
        assertThat(shape("<Point><pos>" + pos + "</pos></Point>")).isEqualTo(new Shape.Point(ZURICH));
    }

    @Test
    void solidsAreFlattened() throws XmlException {
        assertThat(shape("<Sphere><pos>47.377 8.54 400</pos><radius>9</radius></Sphere>"))
                .isEqualTo(new Shape.Circle(ZURICH, 9));
        assertThat(shape("<Ellipsoid><pos>47.377 8.54 400</pos><semiMajorAxis>9</semiMajorAxis><semiMinorAxis>4"
                        + "</semiMinorAxis><verticalAxis>2</verticalAxis><orientation>30</orientation></Ellipsoid>"))
                .isEqualTo(new Shape.Ellipse(ZURICH, 9, 4, 30));
        assertThat(shape("<Prism><base><Polygon><exterior><posList>1 2 9 3 4 9 5 2 9 1 2 9</posList></exterior>"
                        + "</Polygon></base><height>3</height></Prism>"))
                .isEqualTo(new Shape.Polygon(List.of(new Position(1, 2), new Position(3, 4), new Position(5, 2))));
    }

    @Test
    void aDamagedDocumentKeepsWhatWasComplete() throws XmlException {
        String start = "<presence entity='sip:a@b?x=1&y=2'><location-info>";
        assertThat(PidfLo.read((start + CIRCLE + "</location-info><meth").getBytes(UTF_8)))
                .containsExactly(Location.of(new Shape.Circle(ZURICH, 25)));
        assertThatThrownBy(() -> PidfLo.read((start + "<Point><pos>47.377 8").getBytes(UTF_8)))
                .hasMessageContaining("not well-formed");
    }

    @ParameterizedTest
    @CsvSource({
        "<Point><pos>147 8</pos></Point>, out of range",
        "<Point><pos>here there</pos></Point>, not a number",
        "<Point><pos>47</pos></Point>, pairs",
        "<Point srsName='urn:ogc:def:crs:EPSG::2056'><pos>1 2</pos></Point>, not WGS 84",
        "<Dynamic/>, neither a shape nor a civic address"
    })
    void withNothingToReadTheCauseIsNamed(String info, String cause) {
        assertThatThrownBy(() -> read(info)).isInstanceOf(XmlException.class).hasMessageContaining(cause);
    }

    @Property(seed = "112", tries = 200)
    void whatIsWrittenIsReadBack(@ForAll("shapes") Shape shape) throws XmlException {
        Location location = new Location(shape, new CivicAddress(Map.of("NAM", "A & <B>")), "GPS", Instant.EPOCH, 95);
        assertThat(PidfLo.read(PidfLo.write("sip:a@example.org", location))).containsExactly(location);
    }

    @Property(seed = "112", tries = 1000)
    void aChangedByteGivesALocationOrACause(@ForAll @IntRange(max = 10_000) int at, @ForAll byte value) {
        byte[] document = document(CIRCLE + ADDRESS);
        document[at % document.length] = value;
        try {
            assertThat(PidfLo.read(document).get(0).describe()).isNotBlank().doesNotContain("\n");
        } catch (XmlException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("47.377");
        }
    }

    @Provide
    Arbitrary<Shape> shapes() {
        return ShapeTest.shapes();
    }

    @Test
    void everyPublishedSampleYieldsItsLocationAndIsWrittenValidly() throws Exception {
        List<byte[]> written = new ArrayList<>();
        try (Stream<Path> files = Files.walk(Schemas.shared("samples"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Matcher presence =
                        Pattern.compile("(?s)<presence.*?</presence>").matcher(Files.readString(file, ISO_8859_1));
                while (presence.find()) {
                    Matcher pos =
                            Pattern.compile("pos>\\s*(-?[\\d.]+) (-?[\\d.]+)").matcher(presence.group());
                    if (!presence.group().matches("(?s).*(pos>|posList|coordinates>|civicAddress).*")) {
                        continue;
                    }
                    Location first =
                            PidfLo.read(presence.group().getBytes(ISO_8859_1)).get(0);
                    written.add(PidfLo.write("pres:a@example.org", first));
                    if (pos.find() && first.shape() != null) {
                        assertThat(first.shape().centre().lat())
                                .as("%s", file)
                                .isCloseTo(Double.valueOf(pos.group(1)), within(0.2));
                        assertThat(first.shape().centre().lon())
                                .as("%s", file)
                                .isCloseTo(Double.valueOf(pos.group(2)), within(0.2));
                    }
                }
            }
        }
        assertThat(written).hasSizeGreaterThan(25);
        Schemas.validate(written.toArray(byte[][]::new));
    }

    @Test
    void whatTheSchemaForbidsIsNotWritten() throws Exception {
        CivicAddress odd = new CivicAddress(Map.of("country", "Schweiz", "A3", "Bern", "no name", "x"));
        Shape multi = new Shape.Multi(List.of(new Shape.Circle(ZURICH, 1e-7), new Shape.Ellipse(ZURICH, 2, 1, 3)));
        Schemas.validate(PidfLo.write("sip:a@example.org", new Location(multi, odd, null, null, 100)));
    }

    @Test
    void degreesMinutesAndSecondsAreRead() throws XmlException {
        assertThat(read("<location><Point><coordinates>37:46:30N 122:25:10W</coordinates></Point></location>")
                        .get(0)
                        .describe())
                .isEqualTo("37.77500 N, 122.41944 W");
    }

    private static Shape shape(String info) throws XmlException {
        return read(info).get(0).shape();
    }

    private static List<Location> read(String... infos) throws XmlException {
        return PidfLo.read(document(infos));
    }

    private static byte[] document(String... infos) {
        return Stream.of(infos)
                .map(info -> "<tuple><geopriv><location-info>" + info + "</location-info></geopriv></tuple>")
                .collect(Collectors.joining("", "<presence>", "</presence>"))
                .getBytes(UTF_8);
    }
}
