package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.bcf.Border.SOURCES;
import static org.beacon112.ejb.bcf.Border.caller;
import static org.beacon112.ejb.bcf.Border.source;

import java.util.List;
import java.util.Locale;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourcesTest {
    private static final String NUMBER = "P-Asserted-Identity: <tel:+41790000001>";
    private static final String FROM = "From: <sip:a@app.example>";
    private static final String ID = source("telco", "192.0.2.1", NUMBER).id();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<tel:+41-79-000-0001>",
                "<sip:alice@telco.example>, <tel:+41790000001>",
                "<tel:+41790000001>, \"Alice\" <sip:alice@telco.example>",
                "<sip:+41790000001@sbc7.telco.example;user=phone>"
            })
    void oneIdentityIsOneSourceAtEveryAddressOfItsProvider(String asserted) {
        assertThat(source("telco", "192.0.2.99", FROM, "P-Asserted-Identity: " + asserted)
                        .id())
                .isEqualTo(ID);
    }

    @Test
    void anotherIdentityOrProviderIsAnotherSource() {
        assertThat(List.of(
                        ID,
                        source("telco", "192.0.2.1", "P-Asserted-Identity: <tel:+41790000002>")
                                .id(),
                        source("rival", "192.0.2.1", NUMBER).id(),
                        source(null, "192.0.2.1", "From: <tel:+41790000001>").id()))
                .doesNotHaveDuplicates()
                .allMatch(id -> id.matches("urn:emergency:uid:sourceid:\\p{Alnum}{10,30}:esinet.example"));
    }

    @Test
    void aForgedFromElsewhereIsNotItsVictim() {
        assertThat(source(null, "192.0.2.1", FROM)).isNotEqualTo(source(null, "192.0.2.2", FROM));
        assertThat(source(null, "2001:db8:0:1:0:0:0:1", FROM))
                .isEqualTo(source(null, "2001:db8:0:1:0:0:0:2", FROM))
                .isNotEqualTo(source(null, "2001:db8:0:2:0:0:0:1", FROM));
    }

    @Test
    void anonymousCallersOfAProviderAreToldApartByDeviceOrCall() {
        String from = "From: \"Anonymous\" <sip:anonymous@anonymous.invalid>";
        String device = "Contact: <sip:x>;+sip.instance=\"<urn:gsma:imei:90420156-025763-0>\"";
        assertThat(source("telco", "192.0.2.1", from, "Call-ID: 1").id())
                .isNotEqualTo(source("telco", "192.0.2.1", from, "Call-ID: 2").id());
        assertThat(source("telco", "192.0.2.1", from, device, "Call-ID: 1").id())
                .isEqualTo(
                        source("telco", "192.0.2.1", from, device, "Call-ID: 2").id());
    }

    @Property(tries = 100, seed = "1")
    void anIdentifierWithOneCharacterChangedWasNotIssued(@ForAll @IntRange(min = 0, max = 70) int at) {
        assertThat(SOURCES.issued(ID.toUpperCase(Locale.ROOT))).contains(ID);
        assertThat(SOURCES.issued(ID.substring(0, at) + (ID.charAt(at) == '0' ? '1' : '0') + ID.substring(at + 1)))
                .isEmpty();
    }

    @Test
    void anAssertedChatIsNotContinuedFromOutsideEveryProvider() {
        Caller asserted = caller("telco", "192.0.2.1", FROM, NUMBER);
        Caller direct = caller(null, "198.51.100.1", FROM);
        assertThat(asserted.mayBe(direct)).isFalse();
        assertThat(asserted.mayBe(caller("telco", "192.0.2.2", FROM))).isTrue();
        assertThat(direct.mayBe(caller(null, "198.51.100.2", FROM))).isTrue();
        assertThat(direct.mayBe(asserted)).isTrue();
        assertThat(ReturnPath.parse(asserted.path().toString())).isEqualTo(asserted.path());
        assertThat(ReturnPath.parse(direct.path().toString())).isEqualTo(direct.path());
    }
}
