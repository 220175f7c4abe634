package org.beacon112.ejb.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FetcherTest {
    private static final Duration LONG = Duration.ofSeconds(20);

    private final MockServer listed = new MockServer();
    private final MockServer unlisted = new MockServer();
    private final Fetcher fetcher = fetcher(Map.of(
            "fetch.hosts", "127.0.0.1:" + listed.port() + ", lis.example, *.data.example",
            "fetch.max-bytes", "1024",
            "fetch.max-per-host", "2"));

    FetcherTest() throws IOException {}

    private static Fetcher fetcher(Map<String, String> values) {
        Map<String, String> all = new HashMap<>(values);
        all.put("esrp.default-route", "sip:a@example.org");
        return new Fetcher(Settings.of(all), HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1));
    }

    @AfterEach
    void close() {
        fetcher.close();
        listed.close();
        unlisted.close();
    }

    private void assertFails(String url, Duration deadline, String cause) {
        assertThatThrownBy(() -> fetcher.get(url, "*/*", deadline).join())
                .hasCauseInstanceOf(FetchException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "https://LIS.example/a, true", "https://lis.example:8443/a, true", "https://a.data.example/a, true",
        "https://data.example/a, false", "https://notlis.example/a, false", "https://lis.example.other.example/, false",
        "https://lis.example@other.example/, false", "https://user:secret@lis.example/, false",
                "ftp://lis.example/, false",
        "http://localhost/, false", "no url, false"
    })
    void onlyListedHostsAreAllowed(String url, boolean allowed) {
        assertThat(fetcher.allows(url)).isEqualTo(allowed);
    }

    @Test
    void trustedLoopbackCountsAsListed() {
        try (Fetcher trusting = fetcher(Map.of("trust-loopback", "true"))) {
            assertThat(List.of("http://localhost:1/", "http://127.0.0.2/", "http://[::1]/"))
                    .allMatch(trusting::allows);
            assertThat(trusting.allows("http://127.0.0.1.other.example/")).isFalse();
        }
    }

    @Test
    void anUnlistedHostIsNotContactedEvenByRedirect() {
        unlisted.serve("/", 200, "secret");
        listed.redirect("/away", unlisted.url("/a"));

        assertFails(unlisted.url("/a"), LONG, "is not among the hosts in fetch.hosts");
        assertFails(listed.url("/away"), LONG, "is not among the hosts in fetch.hosts");
        assertThat(unlisted.requests).isEmpty();
    }

    @Test
    void aRedirectKeepsTheBodyAndALoopEnds() {
        listed.serve("/new", 200, "here").redirect("/old", "new");
        listed.redirect("/loop", "/loop");

        assertThat(fetcher.post(listed.url("/old"), "text/plain", "asked".getBytes(UTF_8), LONG)
                        .join()
                        .body())
                .asString()
                .isEqualTo("here");
        assertThat(listed.requests).extracting(MockServer.Request::body).containsExactly("asked", "asked");
        assertFails(listed.url("/loop"), LONG, "redirected more than 3 times");
        assertThat(listed.requests).hasSize(2 + 4);
    }

    @Test
    void sizeAndTimeAreLimited() {
        listed.serve("/full", 200, "x".repeat(1024))
                .serve("/big", 200, "x".repeat(1025))
                .stall("/slow");

        assertThat(fetcher.get(listed.url("/full"), "*/*", LONG).join().body()).hasSize(1024);
        assertFails(listed.url("/big"), LONG, "larger than the limit of 1024 bytes");
        assertFails(listed.url("/slow"), Duration.ofMillis(100), "did not answer in time");
    }

    @Test
    void aSilentHostTakesNoMoreThanItsShareAndGivesItBack() {
        listed.stall("/slow").serve("/ok", 200, "");
        List<CompletableFuture<Fetcher.Fetched>> waiting = Stream.generate(
                        () -> fetcher.get(listed.url("/slow"), "*/*", Duration.ofSeconds(1)))
                .limit(2)
                .toList();

        assertFails(listed.url("/ok"), LONG, "too many requests are waiting");
        waiting.forEach(one -> assertThatThrownBy(one::join).hasMessageContaining("in time"));
        assertThat(fetcher.get(listed.url("/ok"), "*/*", LONG).join().status()).isEqualTo(200);
    }
}
