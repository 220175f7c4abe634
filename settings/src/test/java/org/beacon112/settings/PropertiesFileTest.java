package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class PropertiesFileTest {
    @Property(seed = "112", tries = 100)
    void whatIsWrittenIsRead(@ForAll("values") Map<String, String> values) throws IOException {
        Path file = Files.createTempFile("settings", null);
        try {
            assertThat(PropertiesFile.read(Files.writeString(file, PropertiesFile.format(values))))
                    .isEqualTo(values);
        } finally {
            Files.delete(file);
        }
    }

    @Provide
    Arbitrary<Map<String, String>> values() {
        return Arbitraries.maps(
                        Arbitraries.strings().withChars("ab.-@").ofMinLength(1).ofMaxLength(8),
                        Arbitraries.strings()
                                .withChars("aü=#:\\\" ")
                                .ofMaxLength(12)
                                .map(String::strip))
                .ofMaxSize(5);
    }
}
