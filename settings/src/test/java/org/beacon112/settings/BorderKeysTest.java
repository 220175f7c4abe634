package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BorderKeysTest {
    private static Settings of(String lines) {
        return Settings.of(Stream.of(lines.split(" & ", -1))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            roles=                                            | must be some of bcf
            roles=bcf, router                                 | must be some of bcf
            roles=bcf                                         | bcf.esrps must name an ESRP
            bcf.esrps=sip:e.example                           | is for a node whose roles
            roles=esrp & psap.bern.name=Bern                  | roles lacks psap
            provider.a.trunk=sip:a.example                    | neither provider.a.addresses
            provider.a.addresses=::1 & provider.a.domains=a.b | needs provider.a.trunk
            provider.a.default-location=91 7                  | latitude, longitude
            bcf.source-rate=0/s                               | a rate such as
            bcf.domain-map=a.example=b:70000                  | pairs such as
            """)
    void aMistakeIsNamed(String lines, String message) {
        assertThatThrownBy(() -> of("esrp.default-route=sip:psap.example & " + lines))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(message);
    }

    @Test
    void onlyAnEsrpNeedsADefaultRoute() {
        assertThat(of("roles=BCF & bcf.esrps=sip:e.example").get(BorderKeys.ROLES))
                .containsExactly(NodeRole.BCF);
        assertThatThrownBy(() -> of("roles=esrp")).hasMessageContaining("esrp.default-route is missing");
    }

    @Property(tries = 200, seed = "1")
    void aRateIsReadAsWritten(
            @ForAll @IntRange(min = 1, max = 999_999) int count,
            @ForAll @IntRange(min = 1, max = 9_999_999) int burst) {
        assertThat(Rate.parse(count + "/m burst " + burst))
                .isEqualTo(new Rate(Duration.ofNanos(60_000_000_000L / count), burst));
        assertThat(Rate.parse(count + "/s").burst()).isEqualTo(count);
    }
}
