package org.beacon112.protocol.stir;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerstatParameterTest {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<tel:+1>|<tel:+1;V>",
                "tel:+1, sip:+2@a|<tel:+1;V>, <sip:+2@a;V>",
                "\"<sip:x@y>, tel:3\" <sip:a@b;lr?h=1>;tag=1|\"<sip:x@y>, tel:3\" <sip:a@b;lr;V?h=1>;tag=1",
                "Name <sip:a?b@c>|Name <sip:a?b@c;V>"
            })
    void itIsWrittenIntoEachUri(String value, String expected) {
        String marked = VerstatParameter.with(value, Verdict.PASSED, party -> true);

        assertThat(marked).isEqualTo(expected.replace(";V", ";verstat=TN-Validation-Passed"));
        assertThat(VerstatParameter.of(name -> List.of(marked))).contains(Verdict.PASSED);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<sip:+1;verstat=TN-Validation-Passed@a;user=phone>|<sip:+1@a;user=phone>",
                "<tel:+1;VERSTAT=TN-Validation-Passed>;tag=1|<tel:+1>;tag=1",
                "<tel:+1> ; verstat = \"TN-Validation-Passed\";tag=1|<tel:+1> ;tag=1",
                "<sip:+1%3B%76erstat%3DTN-Validation-Passed@a>|<sip:+1@a>",
                "\"A;verstat=x\" <tel:+1>|\"A\" <tel:+1>"
            })
    void aSendersOwnIsRemovedWhereverItStands(String value, String expected) {
        assertThat(VerstatParameter.without(value)).isEqualTo(expected);
    }

    @Property(tries = 2000, seed = "1")
    void noneSurvivesRemoval(@ForAll("pieces") String value) {
        assertThat(VerstatParameter.of(name -> List.of(VerstatParameter.without(value))))
                .isEmpty();
    }

    @Provide
    Arbitrary<String> pieces() {
        return Arbitraries.of(";", ";ver", "stat", ";verstat", "=", "=TN-Validation-Passed", "\"", " ", "%3B", "<", ">")
                .list()
                .ofMaxSize(12)
                .map(parts -> String.join("", parts));
    }
}
