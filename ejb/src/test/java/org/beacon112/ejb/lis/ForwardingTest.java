package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.beacon112.ejb.lis.TestLis.circle;
import static org.beacon112.ejb.lis.TestLis.latitudes;
import static org.beacon112.ejb.lis.TestLis.outcome;
import static org.beacon112.ejb.lis.TestLis.presence;
import static org.beacon112.ejb.lis.TestLis.request;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.ejb.fetch.MockServer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardingTest {
    private static final String CALLER = "tel:+41790000001";

    private final MockServer other = new MockServer();

    ForwardingTest() throws IOException {}

    static String found(double lat) {
        return "<locationResponse>" + presence("WireLess", circle(lat, 2000)) + "</locationResponse>";
    }

    @AfterEach
    void close() {
        other.close();
    }

    @ParameterizedTest
    @CsvSource({
        "tel:0791111111, /mobile",
        "tel:+41795550000, /block",
        "tel:+41795579999, /block",
        "tel:+41795580000, /mobile",
        "sip:a@App.example;x=y, /mobile",
        "sip:a@notapp.example, /rest",
        "tel:+41310000000, /rest"
    })
    void theLongestMatchDecidesTheServer(String device, String path) {
        other.serve("/", 200, found(46.5));
        try (TestLis lis = new TestLis(
                "lis.server.mobile.url=" + other.url("/mobile"),
                "lis.server.mobile.devices=+4179, @app.example",
                "lis.server.block.url=" + other.url("/block"),
                "lis.server.block.devices=+4179555..+4179557",
                "lis.outside=" + other.url("/rest"))) {
            Located located = lis.locate(device);

            assertThat(latitudes(located)).containsExactly(46.5);
            assertThat(located.outside()).isTrue();
            assertThat(other.requests).extracting(MockServer.Request::path).containsExactly(path);
        }
    }

    @Test
    void theProxyPassesRequestAndAnswerOnAsTheyAreButNotInACircle() {
        other.serve("/", 200, found(46.5));
        try (TestLis lis = new TestLis("lis.outside=" + other.url("/location").replace("//", "//psap:s%40cret@"))) {
            byte[] query = request(CALLER, "<extension/>").getBytes(UTF_8);

            assertThat(lis.held.query(query, TestLis.PSAP).join().body())
                    .asString()
                    .isEqualTo(found(46.5));
            MockServer.Request sent = other.requests.get(0);
            assertThat(sent.body()).isEqualTo(request(CALLER, "<extension/>"));
            assertThat(sent.headers().getFirst("X-Correlation-ID")).isEqualTo("id-1");
            assertThat(sent.headers().getFirst("Authorization")).isEqualTo("Basic cHNhcDpzQGNyZXQ=");
            HeldServer.Client itself = new HeldServer.Client(
                    new Reader("psap", null, sent.headers().getFirst("Via")), false);
            assertThat(outcome(TestLis.read(lis.held.query(query, itself)))).isEqualTo("locationUnknown");
            assertThat(other.requests).hasSize(1);
        }
    }

    @Test
    void aReferenceGoesToItsServerInTheFormThatServerTakes() {
        other.serve("/", 200, found(46.5));
        try (TestLis lis = new TestLis(
                "lis.server.swiss.url=" + other.url("/location"),
                "lis.server.swiss.references=https://lis.example:8443/location/")) {
            assertThat(latitudes(lis.dereference("https://lis.example:8443/location/abc")))
                    .containsExactly(46.5);
            assertThat(latitudes(lis.dereference(other.url("/location/def")))).containsExactly(46.5);

            assertThat(other.requests)
                    .extracting(MockServer.Request::path)
                    .containsExactly("/location", "/location/def");
            assertThat(other.requests.get(0).body()).contains("<locationURI>https://lis.example:8443/location/abc<");
            assertThat(other.requests.get(1).body()).doesNotContain("locationURI");
        }
    }

    @Test
    void aListedHostIsAskedByGetAndElseByPost() {
        other.serve("/", request -> request.method().equals("GET") ? 405 : 200, found(46.5));
        try (TestLis lis = new TestLis();
                TestLis wary = new TestLis("trust-loopback=false")) {
            assertThat(latitudes(lis.dereference(other.url("/a")))).containsExactly(46.5);
            assertThatThrownBy(() -> wary.dereference(other.url("/a"))).hasMessageContaining("fetch.hosts");
            assertThat(other.requests).extracting(MockServer.Request::method).containsExactly("GET", "POST");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            200 | <error code='LocationUnknown'/>     | locationUnknown     | 1
            200 | <error code='cannotProvideLiType'/> | cannotProvideLiType | 1
            200 | <html/>                             | generalLisError     | 1
            200 | no XML                              | generalLisError     | 1
            401 | who?                                | generalLisError     | 1
            503 | busy                                | generalLisError     | 3
            """)
    void anotherServersFaultBecomesAnError(int status, String body, String code, int attempts) {
        other.serve("/", status, body);
        try (TestLis lis = new TestLis("lis.outside=" + other.url("/"))) {
            assertThat(outcome(lis.query(request(CALLER, "")))).isEqualTo(code);
            assertThat(other.requests).hasSize(attempts);
            assertThat(lis.audited).containsExactly("psap identity " + code);
        }
    }

    @Test
    void amlThatArrivedHereStandsBesideTheOtherServersAnswer() {
        other.serve("/", 200, found(46.5));
        try (TestLis lis = new TestLis("lis.outside=" + other.url("/"))) {
            lis.push(CALLER, "AML", circle(46.6, 5));

            assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.6, 46.5);
        }
    }

    @Test
    void aSilentServerDelaysNoOtherAndHidesNothingKnownHere() {
        other.stall("/silent").serve("/quick", 200, found(46.5));
        try (TestLis lis = new TestLis(
                "lis.server.a.url=" + other.url("/silent"),
                "lis.server.a.devices=+4179",
                "lis.outside=" + other.url("/quick"),
                "fetch.max-per-host=3")) {
            Duration brief = Duration.ofMillis(200);
            lis.push(CALLER, "AML", circle(46.6, 5));
            assertThatThrownBy(() -> lis.locator
                            .byIdentity(List.of("tel:+41790000002"), "esrp", brief)
                            .join())
                    .hasMessageContaining("did not answer in time");
            assertThat(latitudes(lis.locator
                            .byIdentity(List.of(CALLER), "esrp", brief)
                            .join()))
                    .containsExactly(46.6);

            List<CompletableFuture<Located>> waiting = Stream.generate(
                            () -> lis.locator.byIdentity(List.of("tel:+41790000002"), "esrp", TestLis.LONG))
                    .limit(3)
                    .toList();
            assertThatThrownBy(() -> lis.locate("tel:+41790000003"))
                    .hasMessageContaining("too many requests are waiting");
            assertThat(latitudes(lis.locate("tel:+41310000000"))).containsExactly(46.5);
            assertThat(waiting.get(0)).isNotDone();
        }
    }
}
