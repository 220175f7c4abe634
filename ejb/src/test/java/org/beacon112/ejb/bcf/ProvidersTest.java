package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.bcf.Border.caller;
import static org.beacon112.ejb.bcf.Border.headers;
import static org.beacon112.ejb.bcf.Border.settings;

import java.net.InetAddress;
import java.util.Optional;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvidersTest {
    private final Providers providers = new Providers(settings(
            "trust-loopback=true",
            "provider.wide.addresses=192.0.2.0/24",
            "provider.narrow.addresses=192.0.2.8/30, 127.0.0.9",
            "provider.narrow.default-location=46.2, 6.1, 5000",
            "provider.roaming.certificate-names=SBC.roaming.example"));

    @ParameterizedTest
    @CsvSource({
        "192.0.2.1, x, wide",
        "192.0.2.9, x, narrow",
        "192.0.2.9, sbc.roaming.example, roaming",
        "198.51.100.1, sbc.roaming.example, roaming",
        "198.51.100.1, other.example,",
        "127.0.0.1, x, loopback",
        "127.0.0.9, x, narrow"
    })
    void aCertificateCountsFirstAndThenTheNarrowestNetwork(String address, String name, String id) throws Exception {
        assertThat(providers
                        .identify(InetAddress.getByName(address), Set.of(name))
                        .map(Provider::id))
                .isEqualTo(Optional.ofNullable(id));
    }

    @Test
    void loopbackIsNoProviderUnlessTrusted() {
        assertThat(new Providers(settings()).identify(InetAddress.getLoopbackAddress(), Set.of()))
                .isEmpty();
    }

    @Test
    void theDefaultLocationReachesANodeThatDoesNotListTheProvider() {
        String mark =
                Provider.HEADER + ": " + providers.byId("narrow").orElseThrow().mark();
        assertThat(new Providers(settings()).defaultLocation(caller("narrow", "10.0.0.1"), headers(mark)))
                .contains(Location.of(new Shape.Circle(new Position(46.2, 6.1), 5000)));
    }

    @Property(tries = 200, seed = "1")
    void anyDefaultLocationInAMarkIsRead(@ForAll String text) {
        assertThat(Provider.marked(headers(Provider.HEADER + ": telco;default-location=" + text)))
                .map(Provider::id)
                .contains("telco");
    }
}
