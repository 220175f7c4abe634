package org.beacon112.ejb.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.ecrf.Layers.box;

import java.time.Duration;
import java.time.Instant;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LostQueriesTest {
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
        XmlElement answer = ask(service, "<Point><pos>" + pos + "</pos></Point>");
        assertThat(answer.find("uri").orElseThrow().text()).isEqualTo("sip:" + name + "@example.org");
        assertThat(answer.find("serviceSubstitution").isPresent()).isEqualTo(substituted);
        assertThat(answer.find("mapping").orElseThrow().attribute("expires")).contains("1970-01-01T00:05:00Z");
    }

    @ParameterizedTest
    @CsvSource({
        "sos.fire, <Point><pos>9 9</pos></Point>, notFound",
        "sos, <civicAddress><country>CH</country></civicAddress>, notFound",
        "counseling, <Point><pos>1 1</pos></Point>, serviceNotImplemented",
        "sos, <Point>, badRequest"
    })
    void otherwiseTheErrorSaysWhy(String service, String location, String error) throws Exception {
        assertThat(ask(service, location).children())
                .extracting(XmlElement::name)
                .containsExactly(error);
    }

    private static XmlElement ask(String service, String location) throws Exception {
        Snapshot snapshot =
                Layers.snapshot(box("all", 0, 0, 4, 4), box("fire", 0, 0, 2, 2).replace(":sos", ":sos.fire"));
        String query = "<findService><location id='1'>" + location + "</location><service>urn:service:" + service
                + "</service></findService>";
        return XmlReader.read(new LostQueries("ecrf.example", Duration.ofMinutes(5))
                .answer(query.getBytes(UTF_8), snapshot, Instant.EPOCH));
    }
}
