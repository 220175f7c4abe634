package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.lis.TestLis.circle;
import static org.beacon112.ejb.lis.TestLis.latitudes;
import static org.beacon112.ejb.lis.TestLis.outcome;
import static org.beacon112.ejb.lis.TestLis.presence;
import static org.beacon112.ejb.lis.TestLis.request;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.xml.XmlElement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HeldServerTest {
    private static final String CALLER = "tel:+41790000001";
    private static final String ADDRESS = "<civicAddress><country>CH</country><A3>Bern</A3></civicAddress>";

    private final TestLis lis = new TestLis();

    @AfterEach
    void close() {
        lis.close();
    }

    private static String forms(XmlElement answer) {
        return answer.attribute("code")
                .orElseGet(() -> Stream.of("Circle", "civicAddress", "locationUriSet")
                        .filter(name -> answer.find(name).isPresent())
                        .collect(Collectors.joining(" ")));
    }

    @ParameterizedTest
    @CsvSource({
        "true, true, any, Circle civicAddress locationUriSet",
        "true, true, geodetic, Circle",
        "true, true, civic, civicAddress",
        "true, true, locationURI, locationUriSet",
        "true, false, geodetic locationURI, Circle locationUriSet",
        "false, false, civic, Circle",
        "false, true, civic, cannotProvideLiType",
        "false, true, geodetic civic, cannotProvideLiType",
        "true, false, nowhere, xmlError",
        "true, maybe, civic, xmlError"
    })
    void typesAndExactChooseTheForms(boolean withAddress, String exact, String types, String expected) {
        lis.push(CALLER, "WireLine", circle(46.9, 30) + (withAddress ? ADDRESS : ""));

        assertThat(forms(lis.query(request(
                        "sip:0790000001@a.example",
                        "<locationType exact='" + exact + "'>" + types + "</locationType>"))))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <locationRequest><device><uri>tel:+41790000002</uri></device></locationRequest> | locationUnknown
            <locationRequest><device><ip v='4'>192.0.2.5</ip></device></locationRequest>     | locationUnknown
            <locationRequest><locationURI>https://lis.example/location/a</locationURI></locationRequest> | locationUnknown
            <locationRequest/>                                                               | notLocatable
            <locationRequest><device/></locationRequest>                                     | badIdentifier
            <locationRequest><device><shoe>42</shoe></device></locationRequest>              | badIdentifier
            <locationRequest><device><ip v='4'>192.0.2.500</ip></device></locationRequest>   | badIdentifier
            <locationRequest responseTime='soon'/>                                           | xmlError
            <findService/>                                                                   | unsupportedMessage
            """)
    void aQueryGetsTheErrorOfItsFault(String body, String code) {
        assertThat(outcome(lis.query(body))).isEqualTo(code);
    }

    @Test
    void aBadPushGetsItsErrorAndChangesNothing() {
        lis.push(CALLER, "WireLess", circle(46.9, 30));
        String good = request(CALLER, presence("WireLess", circle(47.1, 30)));
        Map<String, String> codes = Map.ofEntries(
                Map.entry("", "xmlError"),
                Map.entry(good.replace("</locationRequest>", ""), "xmlError"),
                Map.entry(good + "<more/>", "xmlError"),
                Map.entry("<!DOCTYPE locationRequest [<!ENTITY a 'b'>]>" + good, "xmlError"),
                Map.entry(good.replace("<status>", "<status>&a;"), "xmlError"),
                Map.entry(good.replace("<status>", "<status>" + "<a>".repeat(70) + "</a>".repeat(70)), "xmlError"),
                Map.entry(good + " ".repeat(HeldReader.MAX_BYTES), "requestError"),
                Map.entry(good.replace("47.1", "91"), "requestError"),
                Map.entry(good.replace("47.1", "NaN"), "requestError"),
                Map.entry(good.replace("47.1 7.4", "0 0"), "requestError"),
                Map.entry(good.replace(">30<", ">-30<"), "requestError"),
                Map.entry(
                        request(CALLER, presence("WireLess", circle(91, 30) + circle(47.1, 30) + ADDRESS)),
                        "requestError"),
                Map.entry(
                        request(
                                CALLER,
                                "<ECallMessage><msdStructure><positionLatitude>999999999</positionLatitude></msdStructure></ECallMessage>"),
                        "requestError"),
                Map.entry(request(CALLER, ""), "requestError"),
                Map.entry(
                        good.replace("<device>", "<locationType exact='true'>civic</locationType><device>"),
                        "cannotProvideLiType"),
                Map.entry(good.replace(CALLER, "sip:anonymous@anonymous.invalid"), "badIdentifier"));

        codes.forEach((body, code) ->
                assertThat(outcome(lis.push(body))).as("%.300s", body).isEqualTo(code));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.9);
        assertThat(lis.store.rows).hasSize(1);
    }

    @Test
    void aPushIsAnsweredOnlyOnceItIsStoredAndTellsNoLocation() {
        lis.store.working = new CompletableFuture<>();
        CompletableFuture<HeldServer.Answer> answer =
                lis.held.push(request(CALLER, presence("AML", circle(46.9, 5))).getBytes(UTF_8), TestLis.PSAP);

        assertThat(answer).failsWithin(Duration.ofMillis(100));
        lis.store.working.complete(null);
        assertThat(forms(TestLis.read(answer))).isEqualTo("locationUriSet");
        lis.store.working = CompletableFuture.failedFuture(new IllegalStateException());
        assertThat(outcome(lis.push(request(CALLER, presence("AML", circle(47.5, 5))))))
                .isEqualTo("generalLisError");
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.9);
    }

    @Test
    void aDereferenceGivesNoNewUri() {
        String uri = lis.push(CALLER, "WireLine", circle(46.9, 30));
        String token = uri.substring(uri.lastIndexOf('/') + 1);
        Function<String, String> ask = type -> forms(TestLis.read(lis.held.dereference(
                token, ("<locationRequest>" + type + "</locationRequest>").getBytes(UTF_8), false, TestLis.PSAP)));

        assertThat(ask.apply("")).isEqualTo("Circle");
        assertThat(ask.apply("<locationType>locationURI</locationType>")).isEqualTo("Circle");
        assertThat(ask.apply("<locationType exact='1'>locationURI</locationType>"))
                .isEqualTo("cannotProvideLiType");
    }

    @ParameterizedTest
    @CsvSource({
        "47.5, urn:service:sos.fire, urn:service:sos.fire, sip:north@example.org, ''",
        "47.5, urn:service:counseling, urn:service:sos, sip:north@example.org, ''",
        "46.5, urn:service:sos.fire, urn:service:sos, sip:default@example.org, true"
    })
    void routingInformationNamesThePsapOrTheDefault(
            double lat, String asked, String service, String destination, String isDefault) {
        String routing = "<requestRoutingInformation service='" + asked + "'/>";

        for (XmlElement answer : List.of(
                lis.push(request(CALLER, presence("AML", circle(lat, 5)) + routing)),
                lis.query(request(CALLER, routing)))) {
            XmlElement route = answer.find("service").orElseThrow();
            assertThat(route.attribute("serviceUri")).contains(service);
            assertThat(route.attribute("defaultRoute").orElse("")).isEqualTo(isDefault);
            assertThat(route.children()).extracting(XmlElement::text).containsExactly(destination);
        }
    }

    @Test
    void aHangingDatabaseGivesTimeout() {
        lis.push(CALLER, "WireLine", circle(46.9, 30));
        try (TestLis restarted = new TestLis(lis.store)) {
            lis.store.working = new CompletableFuture<>();

            assertThat(outcome(restarted.query(
                            request(CALLER, "").replace("<locationRequest>", "<locationRequest responseTime='8'>"))))
                    .isEqualTo("timeout");
        }
    }
}
