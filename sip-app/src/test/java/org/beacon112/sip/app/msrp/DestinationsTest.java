package org.beacon112.sip.app.msrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Only the rule is asked: nothing is sent to these addresses. */
class DestinationsTest {
    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, true",
        "2001:db8::1, true",
        "10.1.0.5, true",
        "10.2.0.5, false",
        "100.64.0.1, false",
        "fd12::1, false",
        "fe80::1, false",
        "127.0.0.1, false",
        "0.0.0.0, false",
        "233.252.0.1, false"
    })
    void aCallersPathLeadsOnlyToPublicOrListedAddresses(String address, boolean allowed) {
        Settings settings =
                Settings.of(Map.of("esrp.default-route", "sip:psap.example", "msrp.private-peers", "10.1.0.0/16"));
        assertThat(new Destinations(settings).test(Network.literal(address).orElseThrow()))
                .isEqualTo(allowed);
    }
}
