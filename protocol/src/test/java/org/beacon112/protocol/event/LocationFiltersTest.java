package org.beacon112.protocol.event;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.Schemas;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocationFiltersTest {
    private static final Sighting BERN = at(46.948, 7.447, 10);
    private static final String CIRCLE =
            "<enterOrExit><Circle><pos>46.948 7.447</pos><radius>1000</radius></Circle></enterOrExit>";

    private static XmlElement xml(String text) {
        try {
            return XmlReader.read(text.getBytes(UTF_8));
        } catch (XmlException e) {
            throw new IllegalArgumentException(e);
        }
    }

    private static XmlElement set(String filters) {
        return xml("<filter-set>" + filters + "</filter-set>");
    }

    private static LocationFilters trigger(String conditions) throws EventException {
        return LocationFilters.NONE.with(set("<filter id='1'><trigger>" + conditions + "</trigger></filter>"));
    }

    private static Location circle(double lat, double lon, double radius, String source) {
        return new Location(new Shape.Circle(new Position(lat, lon), radius), null, null, null, null, source, null);
    }

    private static Sighting at(double lat, double lon, double radius) {
        return new Sighting(List.of(circle(lat, lon, radius, Location.AML)), xml("<presence/>"));
    }

    private static Sighting with(String elements) {
        return new Sighting(BERN.locations(), xml("<presence>" + elements + "</presence>"));
    }

    /** At this latitude 0.001 degrees north are 111.2 m. */
    @ParameterizedTest
    @CsvSource({"46.9506, false", "46.9508, true"})
    void moved(double lat, boolean passes) throws EventException {
        assertThat(trigger("<moved>300</moved>").pass(BERN, at(lat, 7.447, 10))).isEqualTo(passes);
    }

    @Test
    void eachSourceMovesByItself() throws EventException {
        Function<Double, Sighting> cellAt = lat -> new Sighting(
                List.of(BERN.locations().get(0), circle(lat, 7.447, 900, Location.WIRE_LESS)), BERN.document());
        assertThat(trigger("<moved>300</moved>").pass(cellAt.apply(46.96), cellAt.apply(46.96)))
                .isFalse();
        assertThat(trigger("<moved>300</moved>").pass(cellAt.apply(46.96), cellAt.apply(46.97)))
                .isTrue();
    }

    @Test
    void aFirstLocationPasses() throws EventException {
        assertThat(trigger("<changed>//ca:A1</changed>").pass(Sighting.NONE, BERN))
                .isTrue();
    }

    @Test
    void aRegionIsLeftOnlyWithConfidence() throws EventException {
        LocationFilters region = trigger(CIRCLE);
        Sighting outside = at(46.96, 7.447, 10);
        assertThat(region.pass(BERN, at(46.955, 7.447, 10))).isFalse();
        assertThat(region.pass(BERN, at(46.957, 7.447, 50))).as("on the line").isFalse();
        assertThat(region.pass(BERN, outside)).isTrue();
        assertThat(region.pass(outside, at(47, 7.447, 10))).isFalse();
        assertThat(region.pass(outside, BERN)).isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <changed by="3">//dyn:speed</changed>             | <speed>10</speed>     | <speed>12.9</speed>   | false
            <changed by="3">//dyn:speed</changed>             | <speed>10</speed>     | <speed>7</speed>      | true
            <changed from="FR">//ca:country</changed>         | <country>FR</country> | <country>CH</country> | true
            <changed from="FR">//ca:country</changed>         | <country>DE</country> | <country>CH</country> | false
            <changed to="FR">//ca:country</changed>           | <country>DE</country> | <country>CH</country> | false
            <changed>//ca:A3</changed><changed>//ca:PC</changed> | <A3>a</A3><PC>1</PC> | <A3>a</A3><PC>2</PC> | false
            <changed>//ca:A3</changed><changed>//ca:PC</changed> | <A3>a</A3><PC>1</PC> | <A3>b</A3><PC>2</PC> | true
            <changed>//ca:A3</changed></trigger><trigger><changed>//ca:PC</changed> | <A3>a</A3><PC>1</PC> | <A3>a</A3><PC>2</PC> | true
            """)
    void changed(String conditions, String before, String now, boolean passes) throws EventException {
        assertThat(trigger(conditions).pass(with(before), with(now))).isEqualTo(passes);
    }

    @Test
    void aFilterIsDisabledEnabledAndRemovedByItsId() throws EventException {
        LocationFilters disabled = trigger("<moved>300</moved>").with(set("<filter id='1' enabled='false'/>"));
        LocationFilters enabled = disabled.with(set("<filter id='1' enabled='true'/>"));
        assertThat(disabled.pass(BERN, BERN)).isTrue();
        assertThat(enabled.pass(BERN, BERN)).isFalse();
        assertThat(enabled.with(set("<filter id='1' remove='true'/>")).pass(BERN, BERN))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<moved>far</moved>",
                "<moved>-1</moved>",
                "<added>//a</added>",
                "<changed>/a/b</changed>",
                "<enterOrExit><Point><pos>1 1</pos></Point></enterOrExit>"
            })
    void whatIsNotUnderstoodIsRefused(String condition) {
        assertThatThrownBy(() -> trigger(condition))
                .isInstanceOfSatisfying(
                        EventException.class, e -> assertThat(e.status()).isEqualTo(488));
    }

    @Test
    void conditionsAreBounded() {
        assertThatCode(() -> trigger(CIRCLE.repeat(32))).doesNotThrowAnyException();
        assertThatThrownBy(() -> trigger(CIRCLE.repeat(33))).hasMessage("A filter may have 32 conditions");
    }

    @Property(seed = "6447", tries = 200)
    void anyDistanceIsRefusedOrLetsAJourneyBeJudged(@ForAll("numbers") String metres) {
        try {
            assertThat(trigger("<moved>" + metres + "</moved>").pass(BERN, BERN))
                    .isEqualTo(Double.parseDouble(metres) == 0);
        } catch (EventException e) {
            assertThat(e).hasMessage("moved must be a number from 0");
        }
    }

    @Provide
    Arbitrary<String> numbers() {
        return Arbitraries.strings().withChars("19.-NaI").ofMaxLength(5);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
    void theExamplesOfRfc6447HoldBackAnUnchangedLocationOrACivicOne(int figure) throws Exception {
        Path file = Schemas.shared("samples/filter/rfc6447-fig0" + figure + "-filter-set.xml");
        LocationFilters filters = LocationFilters.NONE.with(XmlReader.read(Files.readAllBytes(file)));
        assertThat(filters.pass(BERN, BERN)).isEqualTo(figure == 8);
        assertThat(filters.allow("civic")).isEqualTo(figure != 8);
    }
}
