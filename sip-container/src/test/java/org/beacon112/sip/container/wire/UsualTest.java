package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.parser.URLParser;
import java.text.ParseException;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whatever the short cuts read, they read as the general parsers do. */
class UsualTest {
    private static final List<String> URIS = List.of(
            "sip:+41791234567@Provider.example;user=phone",
            "sip:psap@10.0.0.1:5070;transport=tcp;lr",
            "sip:host.example:5060",
            "urn:service:sos.police");
    private static final List<String> VIAS = List.of(
            "SIP/2.0/TCP 10.0.0.1:5060;branch=z9hG4bK-1-2;rport",
            "SIP/2.0/udp a.example;Branch=z9hG4bKAb;received=10.0.0.2;rport=9, SIP/2.0/WSS b.invalid;branch=z9hG4bK2");

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Via|SIP/2.0/TCP 10.0.0.1:5060;branch=z9hG4bK-1-2;rport",
                "From|\"A B\" <sip:+41791234567@provider.example;user=phone>;tag=1",
                "To|<urn:service:sos>"
            })
    void whatMostSendersWriteIsUsual(String name, String value) throws ParseException {
        assertThat(Usual.header(name, value).getHeaderValue()).isEqualTo(value);
    }

    @Provide
    Arbitrary<String> uris() {
        return damaged(Arbitraries.of(URIS));
    }

    @Provide
    Arbitrary<String> parties() {
        return damaged(Combinators.combine(
                        Arbitraries.of("", "\"A B\" "), Arbitraries.of(URIS), Arbitraries.of("", ";tag=a-1"))
                .as((name, uri, tag) -> name + "<" + uri + ">" + tag));
    }

    @Provide
    Arbitrary<String> vias() {
        return damaged(Arbitraries.of(VIAS));
    }

    private static Arbitrary<String> damaged(Arbitrary<String> sound) {
        Arbitrary<String> patch =
                Arbitraries.strings().withChars("aZ09.-_+:;=@, \"<>%/?").ofMaxLength(2);
        return Combinators.combine(
                        sound,
                        Arbitraries.integers().between(0, 9973),
                        Arbitraries.integers().between(0, 3),
                        patch)
                .as((text, place, cut, added) -> {
                    int at = place % (text.length() + 1);
                    return (text.substring(0, at) + added + text.substring(Math.min(at + cut, text.length()))).strip();
                });
    }

    @Property(seed = "112", tries = 3000)
    void aUri(@ForAll("uris") String text) throws ParseException {
        GenericURI usual = Usual.uri(text);
        if (usual != null) {
            GenericURI general = new URLParser(text + "\n").parse();
            assertThat(usual).isEqualTo(general).hasToString(general.toString());
        }
    }

    @Property(seed = "112", tries = 3000)
    void aParty(@ForAll("parties") String text) throws ParseException {
        compare("From", text);
        compare("To", text);
    }

    @Property(seed = "112", tries = 3000)
    void aVia(@ForAll("vias") String text) throws ParseException {
        compare("Via", text);
    }

    @Property(seed = "112", tries = 3000)
    void aTransactionId(@ForAll("vias") String via) {
        Head head = Head.of(
                ("MESSAGE urn:service:sos SIP/2.0\r\nVia: " + via + "\r\nCall-ID: c@d\r\nCSeq: 7 MESSAGE\r\n\r\n")
                        .getBytes(UTF_8));
        String quick = ReceivedRequest.transactionId(head);
        try {
            String parsed = MessageParser.parse(head, new byte[0]).getTransactionId();
            assertThat(quick).isIn(null, parsed);
        } catch (ParseException e) {
            assertThat(e).hasMessageContaining("Via");
        }
    }

    private static void compare(String name, String value) throws ParseException {
        SIPHeader usual = Usual.header(name, value);
        if (usual != null) {
            SIPHeader general = StringMsgParser.parseSIPHeader(name + ": " + value);
            assertThat(usual.encode()).isEqualTo(general.encode());
            assertThat(usual.equals(general)).isTrue();
        }
    }
}
