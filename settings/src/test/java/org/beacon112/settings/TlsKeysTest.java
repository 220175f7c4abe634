package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TlsKeysTest {
    @ParameterizedTest
    @CsvSource({
        "http.address, 127.0.0.2, true",
        "inner.address, ::1, true",
        "border.address, 0.0.0.0, false",
        "inner.address, 192.0.2.1, false",
        "http.address, ::, false"
    })
    void aPortBeyondLoopbackEndsTheTrustInLoopback(String key, String address, boolean trusted) {
        Settings settings = with(key, address).with(Keys.TRUST_LOOPBACK, "true");

        assertThat(settings.get(Keys.TRUST_LOOPBACK)).isEqualTo(trusted);
        assertThat(settings.get(TlsKeys.REQUIRE_TLS)).isEqualTo(!trusted);
        assertThat(settings.with(TlsKeys.REQUIRE_TLS, "false").get(TlsKeys.REQUIRE_TLS))
                .isFalse();
        assertThat(with(key, address).get(TlsKeys.REQUIRE_TLS))
                .as("where there was no trust to lose")
                .isFalse();
        assertThat(TlsKeys.vouchesFor(settings, InetAddress.getLoopbackAddress()))
                .isEqualTo(trusted);
        assertThat(BorderKeys.providers(settings).contains(BorderKeys.LOOPBACK)).isEqualTo(trusted);
    }

    @ParameterizedTest
    @CsvSource({
        "http.certificate-users, a.example=root, must be pairs",
        "http.certificate-users, a.example, must be pairs",
        "http.certificate-users, a.example=taker-none, psap.none.name is not set",
        "inner.certificate-names, *.example, must be names",
        "ocif.default-provider, none, provider.none.trunk is not set"
    })
    void aMistakeIsNamed(String key, String value, String sentence) {
        assertThatThrownBy(() -> with(key, value)).hasMessageContaining(key).hasMessageContaining(sentence);
    }

    private static Settings with(String key, String value) {
        return Settings.of(Map.of("esrp.default-route", "sip:a@example.org", key, value));
    }
}
