package org.beacon112.protocol.cap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.protocol.additional.Request;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.xml.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapTest {
    private static final String ALERT = """
            <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>7</identifier><sent>2026-01-01T01:00:00+01:00</sent>
            <info><category>Fire</category><event>Smoke</event><instruction>Use gate 2</instruction>
            <area><areaDesc>Depot</areaDesc><circle>46.948,7.447 0.25</circle></area></info></alert>""";

    @Test
    void aCirclesRadiusIsInKilometres() {
        Alert alert = read(ALERT).alert();
        assertThat(alert.locations())
                .containsExactly(new Location(
                        new Shape.Circle(new Position(46.948, 7.447), 250),
                        null,
                        "CAP",
                        Instant.parse("2026-01-01T00:00:00Z"),
                        null));
        assertThat(alert.describe()).isEqualTo("Smoke\nUse gate 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "91,7 1", "NaN,7 1", "here", "46", "46,9,7,4 1"})
    void aBadAreaKeepsTheAlertAndGivesNoPlace(String circle) {
        Cap cap = read(ALERT.replace("46.948,7.447 0.25", circle));
        assertThat(cap.error()).isNull();
        assertThat(cap.alert().locations()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"cap12-example-2,Severe,polygon", "cap12-example-3,Minor,point", "rfc8876-s8-alert,Moderate,''"})
    void readsTheSample(String name, String severity, String shapes) throws IOException {
        Alert alert = Cap.read(Files.readAllBytes(Schemas.shared("samples/cap/" + name + ".xml")))
                .alert();
        assertThat(alert.infos().get(0).severity()).isEqualTo(severity);
        assertThat(alert.locations().stream().map(place -> place.shape().kind()).collect(Collectors.joining()))
                .isEqualTo(shapes);
    }

    @Test
    void findsTheAlertInTheRfcsMessage() throws IOException {
        String figure = Files.readString(Schemas.shared("samples/cap/rfc8876-fig04-message.txt"));
        // As printed, it is indented and has the empty line before a part's headers.
        Cap cap = find(Request.parse(figure.replaceAll("(?m)^ +", "")
                .replace("boundary1\n\nContent", "boundary1\nContent")
                .replace(">\n<?xml", ">\n\n<?xml")));
        assertThat(cap.alert().incidents()).isEqualTo("abc1234");
        assertThat(cap.alert().infos().get(0).parameters())
                .contains(new Alert.Parameter("SENSOR-DATA-NAMESPACE1", "123"));
    }

    @ParameterizedTest
    @CsvSource({
        "<html/>,100",
        "' ',101",
        "<alert><identifier>1</identifier></alert>,102",
        "<alert><info,103",
        "smoke,103"
    })
    void faultsHaveTheirCodes(String document, String code) {
        assertThat(read(document).alert()).isNull();
        assertThat(read(document).error().headerValue()).startsWith(code + " ;message=\"");
    }

    @Test
    void aCutAlertKeepsWhatCameBeforeTheCut() {
        Cap cap = read(ALERT.substring(0, ALERT.indexOf("447")));
        assertThat(cap.error()).isEqualTo(AlertError.CORRUPTED);
        assertThat(cap.alert().describe()).startsWith("Smoke");
        assertThat(cap.alert().locations()).isEmpty();
    }

    @Test
    void tellsAMissingAlertFromNone() {
        String purpose = ";purpose=EmergencyCallData.cap";
        assertThat(find(Request.of("<cid:a@b>" + purpose, Part.ofText("help"))).error())
                .isEqualTo(AlertError.NOT_FOUND);
        assertThat(find(Request.of("<https://example.org/a>" + purpose)).url()).isEqualTo("https://example.org/a");
        assertThat(find(Request.of("", Part.ofText("help")))).isNull();
    }

    @Property(seed = "112", tries = 500)
    void damageGivesAnAlertOrAnError(@ForAll long seed) {
        Cap cap = Cap.read(Request.damage(ALERT.getBytes(UTF_8), seed));
        assertThat(cap.alert() == null ? cap.error() : cap.alert().locations()).isNotNull();
    }

    private static Cap find(Request request) {
        return Cap.find(request.headers(), request.body()).orElse(null);
    }

    private static Cap read(String document) {
        return Cap.read(document.getBytes(UTF_8));
    }
}
