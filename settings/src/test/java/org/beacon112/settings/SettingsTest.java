package org.beacon112.settings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final String MINIMAL = "psap.a.name=Zürich\nesrp.default-route=a\n";

    @TempDir
    Path directory;

    private Settings read(byte[] content) throws IOException {
        return Settings.read(Files.write(directory.resolve("node.properties"), content));
    }

    private Settings read(String content) throws IOException {
        return read(content.getBytes(UTF_8));
    }

    @Test
    void everyDefaultIsValidAndInTheReference() throws IOException {
        Settings settings = read(MINIMAL);
        List<String> rows = new ArrayList<>();
        for (Key<?> key : Keys.all()) {
            // The setting that declares an id is always given, and has no default.
            if (!key.meaning().startsWith("Declares") || !key.fallback().isEmpty()) {
                assertThat(settings.get(key.of("a"))).isNotNull();
            }
            String fallback = key.fallback().isEmpty() ? "" : "`" + key.fallback() + "`";
            rows.add(String.join(
                    " | ",
                    "| `" + key.name().replace("*", "ID") + "`",
                    key.type().expected(),
                    fallback,
                    key.meaning() + " |"));
        }
        Path reference = Path.of(System.getProperty("beacon112.root"), "docs/settings.md");
        assertThat(Files.readAllLines(reference).stream()
                        .filter(line -> line.startsWith("| `"))
                        .toList())
                .containsExactlyElementsOf(rows);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "UTF-16LE, false", "UTF-16BE, false"})
    void readsFilesAsPeopleSaveThem(String charset, boolean mark) throws IOException {
        String text = (mark ? "\uFEFF" : "") + " psap.a.name = Zürich\u00a0\r\n\r\n# a note\resrp.default-route=a";
        assertThat(read(text.getBytes(charset)).values())
                .isEqualTo(read(MINIMAL).values());
    }

    @Test
    void aLegacyCodePageIsNamedRatherThanGuessed() {
        assertThatThrownBy(() -> read(MINIMAL.getBytes(ISO_8859_1))).hasMessageContaining("not in UTF-8");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http.port=eighty              | http.port is "eighty", but must be a whole number from 1 to 65535
            http.port=5060                | border.sip-port and http.port name the same port
            port-offset=59000             | past the last port
            sip.idle-timeout=179s         | a time from 3m to 1d
            border.address=localhost      | an IP address
            inner.peers=192.0.2.0/33      | inner.peers
            bcf.dial-strings=112=sip:a@b  | bcf.dial-strings
            psap.b.queue-limit=5          | psap.b.name is missing
            psap.a.name=Again             | sets psap.a.name a second time
            psap.B.name=Capital           | no setting "psap.B.name"
            just words                    | Line 3 of
            """)
    void aMistakeIsNamed(String line, String sentence) {
        assertThatThrownBy(() -> read(MINIMAL + line))
                .isInstanceOf(SettingsException.class)
                .hasMessageContaining(sentence);
    }

    @Test
    void theDefaultRouteMustLeadSomewhere() throws IOException {
        assertThatThrownBy(() -> read("")).hasMessageContaining("esrp.default-route is missing");
        assertThatThrownBy(() -> read("esrp.default-route=a")).hasMessageContaining("psap.a.name is not set");
        assertThat(read("esrp.default-route=sip:a@psap.example:5080;transport=tcp")
                        .ids(Keys.PSAP_NAME))
                .isEmpty();
    }

    @Test
    void fileNamesCountFromTheSettingsFile() throws IOException {
        assertThat(read(MINIMAL + "tls.key-store=tls/a.p12").get(Keys.TLS_KEY_STORE))
                .contains(directory.resolve("tls/a.p12"));
    }

    @ParameterizedTest
    @CsvSource({
        "192.0.2.0/25, 192.0.2.127, true",
        "192.0.2.0/25, 192.0.2.128, false",
        "192.0.2.1, 192.0.2.1, true",
        "0.0.0.0/0, 2001:db8::1, false",
        "2001:db8::/32, 2001:db8:1::1, true"
    })
    void networksHoldTheirAddresses(String network, String address, boolean holds) {
        assertThat(Network.parse(network).contains(Network.address(address))).isEqualTo(holds);
    }

    @Test
    void aUsersNameGivesTheRole() {
        assertThat(User.named("taker-st-gallen.night"))
                .isEqualTo(new User("taker-st-gallen.night", Role.TAKER, "st-gallen"));
        assertThat(User.named("provider").serves("bern")).isFalse();
        assertThatThrownBy(() -> User.named("administrator")).hasMessageContaining("has no role");
    }
}
