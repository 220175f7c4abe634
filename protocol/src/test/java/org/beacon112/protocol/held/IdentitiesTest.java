package org.beacon112.protocol.held;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IdentitiesTest {
    private final Identities swiss = new Identities("41", "0");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "sip:+41790000000@example.com",
                "SIPS:+41790000000@138.187.57.135:5061;user=phone",
                "tel:+41-79-000-00-00",
                "pres:+41790000000",
                "pres:+41790000000@other.example",
                "tel:0790000000",
                "079 000 00 00",
                "sip:0790000000@example.com",
                "sip:0041790000000@example.com",
                "sip:41790000000@example.com",
                "41790000000",
                "sip:%2B41790000000@example.com",
                "tel:+41(0)79.000.00.00",
                "+41 (0)79 000 00 00",
                "+41\u00A079\u2011000 00 00",
                "tel:+410790000000",
                "tel:(079)0000000",
                "tel:790000000;phone-context=+41",
                "sip:0790000000;phone-context=+41@example.com;user=phone",
                "tel:0790000000;phone-context=example.com",
                "tel:+41790000000;verstat=TN-Validation-Passed",
                "\"Caller\" <sip:+41790000000@example.com;user=phone>",
                "<tel:+41790000000>;tag=1",
                "sip:+41790000000"
            })
    void aNumberIsOneIdentityHoweverItIsWritten(String uri) {
        assertThat(swiss.ofUri(uri).map(Identity::key)).contains("+41790000000");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            uri    | sip:alice@Example.COM:5060;transport=tcp | uri:sip:alice@example.com
            uri    | pres:alice@example.com                   | uri:sip:alice@example.com
            uri    | sip:1001@pbx.example                     | uri:sip:1001@pbx.example
            uri    | sip:5551234567@app.example               | uri:sip:5551234567@app.example
            uri    | tel:0171234567;phone-context=+49         | +49171234567
            uri    | tel:+390612345678                        | +390612345678
            uri    | urn:gsma:imei:12345678-901234-0          | imei:12345678901234
            msisdn | 447700900123                             | +447700900123
            imei   | 1234567890123456                         | imei:12345678901234
            mac    | A0:12:34:56:78:90                        | mac:a0-12-34-56-78-90
            ip     | 2001:DB8::1                              | ip:2001:db8:0:0:0:0:0:1
            """)
    void otherIdentifiersHaveOneKeyEach(String element, String value, String key) {
        assertThat(swiss.of(element, value).map(Identity::key)).contains(key);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "not a uri",
                "sip:",
                "tel:abc",
                "tel:112",
                "sip:anonymous@anonymous.invalid",
                "sip:a%00b@example.com",
                "tel:+1234567890123456"
            })
    void whatNamesNoOneIsNoIdentity(String uri) {
        assertThat(swiss.ofUri(uri)).isEmpty();
    }

    @Test
    void aCountryWithoutTrunkPrefixKeepsItsZero() {
        assertThat(new Identities("39", "").ofUri("tel:06 1234 5678").map(Identity::key))
                .contains("+390612345678");
    }

    @Test
    void anUnescapedPlusInAQueryIsStillAPlus() {
        assertThat(swiss.ofParameter(" 4512345678").map(Identity::key)).contains("+4512345678");
    }

    @Property(tries = 200, seed = "1")
    void nationalAndInternationalFormsMeet(@ForAll @LongRange(min = 100_000_000, max = 999_999_999) long number) {
        assertThat(swiss.ofUri("sip:0" + number + "@a.example").map(Identity::key))
                .contains("+41" + number);
    }

    @Property(tries = 500, seed = "1")
    void anyTextGivesNothingOrAKeyThatCanBeStored(@ForAll @StringLength(max = 40) String text) {
        for (String uri : List.of(text, "sip:" + text + "@a.example", "tel:" + text)) {
            assertThat(swiss.ofUri(uri).stream()).allSatisfy(identity -> {
                assertThat(identity.key()).doesNotContain("\0");
                assertThat(Identity.ofKey(identity.key()).entity()).matches("pres:[!-~]+");
            });
        }
    }
}
