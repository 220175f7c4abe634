package org.beacon112.ejb.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class RequestFactsTest {
    private static final Caller CALLER =
            new Caller("sip:a@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0));

    private static Facts read(String type, String body, Map<String, String> more) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        headers.putAll(Map.of("Call-Info", "<urn:emergency:uid:callid:0123456789:x>", "Content-Type", type));
        headers.putAll(more);
        EmergencyRequest request = EmergencyRequest.read(
                "INVITE",
                "urn:service:sos",
                name -> Stream.ofNullable(headers.get(name)).toList(),
                body.getBytes(UTF_8),
                CALLER);
        return RequestFacts.of(request, null, List.of("x-app", "x-absent"));
    }

    @Test
    void readsWhatIsOffered() {
        Facts facts = read(
                "application/sdp",
                """
                v=0
                m=audio 49170 RTP/AVP 0
                a=hlang-send:de-CH fr *
                a=hlang-recv:en
                m=video 0 RTP/AVP 31
                a=hlang-send:sgg
                m=text 45020/2 RTP/AVP 103
                a=hlang-send:it de-CH
                """,
                Map.of(
                        "Accept-Language",
                        "en;q=0.5, rm;q=0, *;q=0.9, FR",
                        "X-App",
                        " Nora ",
                        "From",
                        "<tel:+41440000000;verstat=TN-Validation-Failed>"));

        assertThat(facts.media()).containsExactly("audio", "text");
        assertThat(facts.languages())
                .isEqualTo(Map.of(
                        "hlang-send",
                        List.of("de-ch", "fr", "it"),
                        "hlang-recv",
                        List.of("en"),
                        "accept-language",
                        List.of("fr", "en")));
        assertThat(facts.headers()).isEqualTo(Map.of("x-app", List.of("Nora"), "x-absent", List.of()));
        assertThat(facts.verstat()).isEqualTo("TN-Validation-Failed");
        assertThat(facts.cap()).isEmpty();
    }

    @Test
    void readsAnAlertsFields() {
        Facts facts = read("application/EmergencyCallData.cap+xml", """
                <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><sender>s</sender><status>Actual</status>
                <info><category>Fire</category><event>Smoke</event><severity>Severe</severity>
                <parameter><valueName>floor</valueName><value>3</value></parameter></info></alert>
                """, Map.of());

        assertThat(facts.cap())
                .containsOnlyKeys(Facts.CAP_FIELDS)
                .containsEntry("severity", List.of("Severe"))
                .containsEntry("parameter", List.of("floor=3"));
    }

    @Property(tries = 300, seed = "112")
    void whateverACallerSendsIsReadAndSurvivesTheLog(@ForAll("scraps") String sdp, @ForAll("scraps") String header) {
        Facts facts = read("application/sdp", sdp, Map.of("Accept-Language", header, "X-App", header));
        Account account = new Account("bern", List.of(), false, Grounds.of(facts, null));

        assertThat(AccountJson.write(account)).doesNotContain("\0");
        assertThat(AccountJson.read(AccountJson.write(account))).isEqualTo(account);
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "m=",
                        "audio ",
                        "99999999999 ",
                        "1 ",
                        "a=hlang-send:",
                        "fr",
                        "-",
                        "\n",
                        ";q=",
                        "0.",
                        ",",
                        "\"",
                        "\0",
                        "é",
                        "NaN")
                .list()
                .ofMaxSize(20)
                .map(pieces -> String.join("", pieces));
    }
}
