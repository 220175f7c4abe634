package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordHashTest {
    /** By Python's hashlib, of "Grüezi mitenand". */
    private static final String FOREIGN =
            "$pbkdf2-sha256$1000$c2l4dGVlbiBieXRlcy4hPw$XfbFji5pkzpaMQCy9pRwM0F23fFuA88x/axhSfbmKe0";

    @Test
    void aHashIsSaltedAndFitsOnlyItsPassword() {
        String hash = PasswordHash.of("correct horse battery");
        assertThat(PasswordHash.isWhole(hash)).isTrue();
        assertThat(PasswordHash.matches(hash, "correct horse battery")).isTrue();
        assertThat(PasswordHash.of("correct horse battery")).isNotEqualTo(hash);
    }

    @ParameterizedTest
    @CsvSource({"Grüezi mitenand, true", "Gru\u0308ezi mitenand, true", "Gruezi mitenand, false", "'', false"})
    void anotherProgramsHashIsRead(String password, boolean matches) {
        assertThat(PasswordHash.matches(FOREIGN, password)).isEqualTo(matches);
    }

    @ParameterizedTest
    @ValueSource(strings = {"too short", "aaaaaaaaaaaabbbb", " leading blank here", "a line\nbreak within"})
    void aPoorPasswordIsObjectedTo(String password) {
        assertThat(PasswordHash.objection(password)).isPresent();
        assertThat(PasswordHash.objection(PasswordHash.randomPassword())).isEmpty();
    }

    @Test
    void aHashThatWasCutShortIsNotTakenForAPassword(@TempDir Path directory) throws IOException {
        Path file = Files.writeString(directory.resolve("users"), "auditor=" + FOREIGN + "\nsupervisor-bern.x=plain\n");
        assertThat(User.read(file))
                .containsOnlyKeys(
                        new User("auditor", Role.AUDITOR, null),
                        new User("supervisor-bern.x", Role.SUPERVISOR, "bern"));
        for (int length = "$pbkdf2-".length(); length < FOREIGN.length(); length++) {
            Files.writeString(file, "auditor=" + FOREIGN.substring(0, length));
            assertThatThrownBy(() -> User.read(file)).hasMessageContaining("damaged");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void aPipedPasswordMayBeSavedAnyhow(String charset) {
        assertThat(PropertiesFile.firstLine("\uFEFFGrüezi mitenand \r\nmore".getBytes(Charset.forName(charset))))
                .isEqualTo("Grüezi mitenand");
    }
}
