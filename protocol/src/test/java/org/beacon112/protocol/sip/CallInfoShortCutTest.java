package org.beacon112.protocol.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class CallInfoShortCutTest {
    @Provide
    Arbitrary<String> lines() {
        Arbitrary<String> text =
                Arbitraries.strings().withChars("aaaaB: <>,;=\"\\").ofMaxLength(5);
        return Combinators.combine(text, text).as((uri, purpose) -> "<" + uri + ">;purpose=" + purpose);
    }

    @Property(seed = "112", tries = 5000)
    void aLineReadsAsByTheGeneralRules(@ForAll("lines") String line) {
        assertThat(CallInfo.of(name -> List.of(line)))
                .isEqualTo(HeaderValue.list(List.of(line)).stream()
                        .map(value -> new CallInfo(
                                value.uri(), value.parameter("purpose").orElse("")))
                        .toList());
    }
}
