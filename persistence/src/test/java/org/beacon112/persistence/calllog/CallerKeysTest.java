package org.beacon112.persistence.calllog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallerKeysTest {
    @ParameterizedTest
    @CsvSource({
        "tel:+41791234567, 079 123 45 67, true",
        "tel:+41-79-123-45-67, 0041791234567, true",
        "sip:+41791234567@telco.example;user=phone, +41 (0)79 123 45 67, true",
        "sip:+41791234567@telco.example, tel:+41791234567, true",
        "tel:+41791234567, 4567, true",
        "tel:+41791234567, 079 123 45 68, false",
        "tel:+49791234567, +41791234567, false",
        "sip:Anna@App.example:5060, anna@app.example, true",
        "sip:anna@app.example, ANN, true",
        "sip:anna@app.example, sip:anna@other.example, false"
    })
    void aCallerIsFoundAsAnOperatorTypesThem(String uri, String typed, boolean found) {
        assertThat(CallerKeys.ofUri(uri).startsWith(CallerKeys.sought(typed))).isEqualTo(found);
    }

    @Property(tries = 300, seed = "112")
    void anyCallerHasAKeyThatAnIndexTakes(@ForAll String text) {
        assertThat(List.of(CallerKeys.ofUri("sip:" + text.repeat(20) + "@x"), CallerKeys.sought(text)))
                .allMatch(key -> key.length() <= 200 && key.indexOf('\0') < 0);
    }
}
