package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class DeskKeysTest {
    private final Settings demo = Settings.of(Map.of(
            "domain", "beacon112.example",
            "trust-loopback", "true",
            "esrp.default-route", "sip:psap.example",
            "ecrf.initial-layer.demo", "demo.geojson"));

    @Test
    void theDemoHasItsToolsWithoutALineForThem() {
        assertThat(DeskKeys.hasDemoTools(demo)).isTrue();
    }

    @Test
    void anyStepTowardsRealUseTakesThemAway() {
        assertThat(List.of(
                        demo.with(Keys.DOMAIN, "esinet.example"),
                        demo.with(Keys.TRUST_LOOPBACK, "false"),
                        demo.with(Keys.BORDER_ADDRESS, "192.0.2.1"),
                        demo.with(Keys.INITIAL_LAYER.of("demo"), ""),
                        demo.with(DeskKeys.DEMO_TOOLS, "false")))
                .noneMatch(DeskKeys::hasDemoTools);
    }
}
