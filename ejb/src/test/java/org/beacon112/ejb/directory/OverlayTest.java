package org.beacon112.ejb.directory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OverlayTest {
    private static final Settings FILE = Settings.of(Map.of("psap.bern.name", "Bern", "esrp.default-route", "bern"));

    private final Overlay bare = Overlay.of(FILE, Map.of());

    @Test
    void aStoredValueCoversTheFilesUntilItIsTakenBack() {
        Overlay renamed = bare.change(Section.PSAPS, "bern", value("name", "Berne"));
        assertThat(renamed.get(Section.PSAPS, "bern"))
                .isEqualTo(new Overlay.Entry(
                        "bern", true, Map.of("name", "Berne"), Map.of("name", "Bern"), List.of("name"), Map.of()));
        assertThat(renamed.change(Section.PSAPS, "bern", Map.of("name", Optional.empty()))
                        .stored())
                .isEmpty();
        assertThat(renamed.change(Section.PSAPS, "bern", value("name", " Bern "))
                        .stored())
                .isEmpty();
    }

    @Test
    void whatTheFileHasOutdatedIsLeftOutAndKept() {
        Map<String, String> stored = Map.of(
                "psap.gone.greeting", "Hello",
                "psap.chur.name", "Chur",
                "psap.chur.farewell", "Bye",
                "psap.bern.redirect-to", "chur");
        Overlay loaded = Overlay.of(FILE, stored);
        assertThat(loaded.ignored()).containsOnlyKeys("psap.gone.greeting");
        assertThat(loaded.effective().values()).containsKeys("psap.chur.farewell", "psap.bern.redirect-to");
        assertThat(loaded.stored()).isEqualTo(stored);
        assertThat(loaded.remove(Section.PSAPS, "gone").stored()).hasSize(3);
        assertThatThrownBy(() -> loaded.remove(Section.PSAPS, "chur")).hasMessageContaining("psap.bern.redirect-to");
    }

    @Test
    void aPasswordIsKeptWhenItsMaskComesBack() {
        Overlay added = bare.add(Section.PARTNERS, "basel", value("uri", "sip:basel@b.example"))
                .change(Section.PARTNERS, "basel", value("url", "https://psap:hush@b.example/v1"));
        assertThat(added.change(Section.PARTNERS, "basel", value("url", "https://psap:***@b.example/v1"))
                        .stored())
                .isEqualTo(added.stored());
        assertThatThrownBy(() -> added.change(Section.PARTNERS, "basel", value("url", "https://psap:***@c.example/v1")))
                .hasMessageContaining("give its password");
    }

    @ParameterizedTest
    @CsvSource({
        "PSAPS, bern, name, Again, already",
        "PSAPS, Chur, name, Chur, An id has",
        "PSAPS, a.name, name, Chur, An id has",
        "PSAPS, chur, greeting, Hello, name is missing",
        "PSAPS, chur, name, 'Two\nlines', one line",
        "PSAPS, chur, colour, red, no field",
        "QUEUES, bern, max-length, 5, is a PSAP",
        "PROVIDERS, telco, addresses, example.org, addresses or networks",
        "PARTNERS, bern, uri, sip:b@b.example, both a local PSAP and a partner",
        "RETENTION, other, audit.retention, 1d, already"
    })
    void aBadEntryIsRefusedWithItsCause(Section section, String id, String field, String value, String cause) {
        assertThatThrownBy(() -> bare.add(section, id, value(field, value))).hasMessageContaining(cause);
    }

    @Test
    void noOtherSettingCanBeReached() {
        assertThatThrownBy(() -> bare.change(Section.PEERS, Section.NODE, value("trust-loopback", "true")))
                .hasMessageContaining("no field");
    }

    @Test
    void whatIsDerivedFollowsTheSettings() {
        Settings running = Settings.of(FILE.values());
        LocalPsaps psaps = new LocalPsaps(running);
        assertThat(psaps.queue("sip:chur@any.example")).isEmpty();
        running.adopt(bare.add(Section.PSAPS, "chur", value("name", "Chur")).effective());
        assertThat(psaps.queue("sip:chur@any.example")).map(LocalPsap::name).contains("Chur");
    }

    private static Map<String, Optional<String>> value(String field, String value) {
        return Map.of(field, Optional.of(value));
    }
}
