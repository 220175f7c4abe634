package org.beacon112.protocol.sip;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** The scanner against the same grammar as a regular expression. */
class SipAddressGrammarTest {
    private static final Pattern GRAMMAR = Pattern.compile(
            "(sips?):(?:([^@\\s]*)@)?(\\[[0-9a-f:.]+]|[a-z0-9._-]+)(?::(\\d{1,5}))?(?:[;?]\\S*)?",
            Pattern.CASE_INSENSITIVE);

    @Provide
    Arbitrary<String> uris() {
        Arbitrary<String> pieces = Arbitraries.of(
                "a",
                "Host.example",
                "@",
                "@",
                ":",
                ":5060",
                ":070",
                "[::A]",
                "[",
                "]",
                ";",
                ";x=1",
                "?",
                "%41",
                "%",
                "+",
                " ",
                "\t",
                "é",
                "-",
                "_");
        return Arbitraries.of("sip:", "SIPS:", "sips", "sipx:")
                .flatMap(scheme -> pieces.list().ofMaxSize(6).map(list -> scheme + String.join("", list)));
    }

    @Property(tries = 5000, seed = "112")
    void readsWhatTheGrammarDoes(@ForAll("uris") String uri) {
        Optional<SipAddress> expected = Optional.of(GRAMMAR.matcher(uri))
                .filter(Matcher::matches)
                .map(found -> new SipAddress(
                        found.group(1).toLowerCase(Locale.ROOT),
                        SipAddress.percentDecode(
                                requireNonNullElse(found.group(2), "").replaceFirst("[;:].*", "")),
                        found.group(3).toLowerCase(Locale.ROOT),
                        Integer.parseInt(requireNonNullElse(found.group(4), "0"))));

        assertThat(SipAddress.parse(uri)).isEqualTo(expected);
    }
}
