package org.beacon112.protocol.service;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServiceUrnTest {
    @ParameterizedTest
    @CsvSource({
        "URN:Service:SOS.Police, urn:service:sos.police",
        "urn:services:sos, urn:service:sos",
        "urn:services:sos.fire, urn:service:sos.fire",
        "urn:service.sos, urn:service:sos",
        "urn:sos, urn:service:sos",
        "urn%3Aservice%3Asos, urn:service:sos",
        "<urn:service:sos.fire>;x=1, urn:service:sos.fire",
        "urn:service:sos:police, urn:service:sos.police",
        "urn:service:sos., urn:service:sos",
        "urn:service:sos.?, urn:service:sos"
    })
    void nearMissesAreEmergencies(String text, String meant) {
        assertThat(ServiceUrn.parse(text)).contains(new ServiceUrn(meant));
        assertThat(new ServiceUrn(meant).isEmergency()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "sos", "sip:sos@example.org", "urn:service:", "urn:services:sosa", "tel:112"})
    void otherTextIsNoService(String text) {
        assertThat(ServiceUrn.parse(text)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"urn:service:sosa", "urn:service:counseling", "urn:emergency:service:responder.police"})
    void otherServicesAreNoEmergency(String text) {
        assertThat(ServiceUrn.parse(text).orElseThrow().isEmergency()).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"sos.test, sos", "sos.fire.test, sos.fire", "test.sos, sos", "test.sos.fire, sos.fire"})
    void everyFormOfTestLeadsToTheRealService(String test, String real) {
        ServiceUrn urn = new ServiceUrn("urn:service:" + test);
        assertThat(urn.isTest()).isTrue();
        assertThat(urn.isEmergency()).isTrue();
        assertThat(urn.withoutTest()).hasToString("urn:service:" + real);
        assertThat(urn.withoutTest().isTest()).isFalse();
    }

    @Test
    void parentsEndAtTheTopLevel() {
        assertThat(new ServiceUrn("urn:service:sos.ecall.manual").parent().flatMap(ServiceUrn::parent))
                .contains(ServiceUrn.SOS);
        assertThat(ServiceUrn.SOS.parent()).isEmpty();
    }

    @Property(seed = "112", tries = 300)
    void anySubServiceIsAnEmergency(@ForAll @StringLength(max = 400) String rest) {
        assertThat(ServiceUrn.parse("urn:service:sos." + rest).orElseThrow().isEmergency())
                .isTrue();
    }
}
