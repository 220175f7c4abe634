package org.beacon112.protocol.sip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReferToTest {
    private static Optional<ReferTo> read(String value) {
        return ReferTo.of(name -> List.of(value));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sip:a@b.example                                | sip:a@b.example               | INVITE
            "A, B" <tel:+41800000000>                      | tel:+41800000000              | INVITE
            <sip:a@b.example;method=bye;transport=tcp>     | sip:a@b.example;transport=tcp | BYE
            sip:a@b.example;method=BYE                     | sip:a@b.example               | BYE
            <sip:a@b.example?method=REFER&Refer-To=sip:c>  | sip:a@b.example               | REFER
            """)
    void theMethodIsFoundWhereverItStands(String value, String uri, String method) {
        assertThat(read(value))
                .hasValueSatisfying(
                        read -> assertThat(read.uri() + read.method()).isEqualTo(uri + method));
    }

    @Test
    void fieldsAreDecodedAndStayOneLine() {
        assertThat(read("<sip:a@b?replaces=1%40h%3Bto-tag%3D2%0D%0AVia:x>")
                        .orElseThrow()
                        .values("Replaces"))
                .containsExactly("1@h;to-tag=2  Via:x");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<https://example.org>", "<sip:a@b>, <sip:c@d>", "<sip:a b@c>"})
    void anythingElseIsNone(String value) {
        assertThat(read(value)).isEmpty();
    }

    @Property(tries = 300, seed = "1")
    void whatIsReadCanBeWrittenAsAnAddress(@ForAll String user, @ForAll String fields) {
        Optional<ReferTo> read = read("<sip:" + user + "@b.example?" + fields + ">");

        assertThat(read.map(target -> HeaderValue.parse(NameAddress.write(fields, target.uri()))
                        .uri()))
                .isEqualTo(read.map(ReferTo::uri));
    }
}
