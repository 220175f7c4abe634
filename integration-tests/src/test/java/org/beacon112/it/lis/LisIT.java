package org.beacon112.it.lis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class LisIT {
    private final Instance node = SharedServer.instance();
    private final Api provider = node.as("provider");
    private final Api psap = node.as("psap");

    private static String path(String uri) {
        return URI.create(uri).getPath();
    }

    @Test
    void aPushIsInPostgisWhenItIsAnsweredAndItsUriFollowsAml() {
        String uri = Held.push(node, "sip:+41760001001@a.example", "WireLess", "47.37 8.54", 900);
        assertThat(uri).startsWith(node.url("/location/").toString());
        assertThat(Postgis.query(
                        SharedServer.database(),
                        "select ST_AsText(centre) from device_location where device = '+41760001001'"))
                .containsExactly("POINT(8.54 47.37)");

        Api form = provider.with("Content-Type", "application/x-www-form-urlencoded");
        assertThat(form.post(
                                "/aml",
                                "v=1&device_number=0760001001&location_latitude=47.377&location_longitude=8.541&location_accuracy=8")
                        .object()
                        .getBoolean("stored"))
                .isTrue();
        assertThat(Held.values(psap.get(path(uri)), "pos")).containsExactly("47.37 8.54", "47.377 8.541");

        assertThat(form.post("/aml/sms?from=+41760001001", "A\"ML=2;lo=47.378,8.542,5.0;lc=68;ls=G")
                        .object()
                        .getBoolean("stored"))
                .isTrue();
        assertThat(Held.values(psap.post(path(uri), "<locationRequest/>"), "pos"))
                .containsExactly("47.37 8.54", "47.378 8.542");

        Api.Answer bare = psap.with("Accept", "application/pidf+xml,application/held+xml;q=0.5")
                .get(path(uri));
        assertThat(bare.headers().firstValue("Content-Type").orElseThrow()).startsWith("application/pidf+xml");
        assertThat(Held.select(bare.body(), "/*[local-name()='presence']/*/@id"))
                .containsExactly("WireLess", "AML");
        assertThat(Held.values(
                        psap.post("/location", Held.request("tel:076-000-10-01", "<requestRoutingInformation/>")),
                        "dest"))
                .containsExactly("sip:zurich@beacon112.example");
    }

    @Test
    void aDataSmsIsUnpacked() throws IOException {
        byte[] packed = HexFormat.of()
                .parseHex(Files.readString(Checkout.shared("samples/aml/data-sms-v1.hex"))
                        .strip());

        provider.with("Content-Type", "application/octet-stream")
                .send("POST", "/aml/sms?from=41760001002", packed)
                .object();
        assertThat(Held.values(Held.query(node, "tel:+41760001002"), "pos")).containsExactly("37.42175 -122.08461");
    }

    @Test
    void badInputIsNamedAndStoresNothing() {
        String good = Held.request("tel:+41760001003", Held.presence("WireLess", "47.37 8.54", 900));

        assertThat(Held.error(provider.post("/locationUpdate", good.substring(1))))
                .containsExactly("xmlError");
        assertThat(Held.error(provider.post("/locationUpdate", good.replace("47.37", "147.37"))))
                .containsExactly("requestError");
        assertThat(Held.error(provider.post("/locationUpdate", good + " ".repeat(3_000_000))))
                .containsExactly("requestError");
        assertThat(provider.post("/aml", "device_number=0760001003&location_latitude=95&location_longitude=8")
                        .object()
                        .getString("detail"))
                .contains("latitude");
        assertThat(provider.post("/aml/sms?from=0760001003", "hello").problem(400))
                .contains("A\"ML=");
        assertThat(provider.post("/aml/sms", "A\"ML=2;lo=47,8,5").problem(400)).contains("from");
        assertThat(Held.error(Held.query(node, "tel:+41760001003"))).containsExactly("locationUnknown");
        assertThat(Held.error(psap.get("/location/guessed"))).containsExactly("locationUnknown");
    }

    @Test
    void providersWritePsapsReadAndEachReadIsAudited() {
        String reference = path(Held.push(node, "tel:+41760001004", "WireLine", "46.95 7.44", 30));
        String query = Held.request("tel:+41760001004", "");
        Map<Api, Integer> others = Map.of(
                node.anonymous(), 401, node.anonymous().withBasic("psap", "wrong"), 401, node.as("taker-bern"), 403);
        others.forEach((user, status) -> assertThat(List.of(
                        user.get(reference),
                        user.post(reference, query),
                        user.post("/location", query),
                        user.post("/locationUpdate", query),
                        user.post("/aml", ""),
                        user.post("/aml/sms?from=0760001004", "")))
                .extracting(Api.Answer::status)
                .containsOnly(status));
        assertThat(List.of(
                        provider.get(reference),
                        provider.post("/location", query),
                        psap.post("/locationUpdate", query),
                        psap.post("/aml", ""),
                        psap.get("/api/v1/location-reads")))
                .extracting(Api.Answer::status)
                .containsOnly(403);
        assertThat(provider.with("X-Correlation-ID", "refused")
                        .get(reference)
                        .headers()
                        .firstValue("X-Correlation-ID"))
                .contains("refused");

        psap.with("X-Correlation-ID", "first").get(reference);
        psap.with("X-Correlation-ID", "second").post("/location", query);
        Eventually.holds(() -> assertThat(node.as("admin")
                        .get("/api/v1/location-reads?device=0760001004&reader=psap")
                        .objects())
                .extracting(read -> Stream.of("device", "askedBy", "outcome", "correlationId")
                        .map(read::getString)
                        .toList())
                .containsExactly(
                        List.of("+41760001004", "identity", "located", "second"),
                        List.of("+41760001004", "reference", "located", "first")));
    }

    @Test
    void aClientCertificateStandsForItsUser() throws Exception {
        String base = "https://127.0.0.1:" + node.port(Instance.HTTPS);
        HttpClient asProvider =
                HttpClient.newBuilder().sslContext(node.tls("provider")).build();
        HttpClient asPsap = HttpClient.newBuilder().sslContext(node.tls("psap")).build();
        HttpRequest push = HttpRequest.newBuilder(URI.create(base + "/locationUpdate"))
                .POST(HttpRequest.BodyPublishers.ofString(
                        Held.request("tel:+41760001005", Held.presence("WireLine", "46.95 7.44", 30))))
                .build();
        HttpResponse.BodyHandler<String> text = HttpResponse.BodyHandlers.ofString();

        String uri = Held.select(asProvider.send(push, text).body(), "//*[local-name()='locationURI']")
                .get(0);
        assertThat(uri).startsWith(base);
        HttpRequest get = HttpRequest.newBuilder(URI.create(uri)).build();
        assertThat(asPsap.send(get, text).body()).contains("46.95 7.44");
        assertThat(asProvider.send(get, text).statusCode()).isEqualTo(403);
        assertThat(asPsap.send(push, text).statusCode()).isEqualTo(403);
    }

    @Test
    void theNeighbourIsAProxyForOurNumbersAndAddsWhatItHasItself() throws IOException {
        Instance proxy = Neighbour.instance();
        String uri = Held.push(node, "tel:+41760002001", "WireLess", "47.55 7.59", 900);

        assertThat(Held.values(
                        proxy.as("psap")
                                .with("X-Correlation-ID", "through")
                                .post(
                                        "/location",
                                        "<locationRequest><locationURI>" + uri + "</locationURI></locationRequest>"),
                        "pos"))
                .containsExactly("47.55 7.59");
        Eventually.holds(() -> assertThat(node.as("admin")
                        .get("/api/v1/location-reads?device=0760002001")
                        .body())
                .contains("through"));
        proxy.as("provider")
                .post("/aml/sms?from=0760002001", "A\"ML=2;lo=47.551,7.591,5.0")
                .object();
        proxy.as("provider")
                .post("/aml/sms?from=0760002001", "A\"ML=2;lo=47.552,7.592,5.0")
                .object();
        assertThat(Held.values(Held.query(proxy, "tel:0760002001"), "pos"))
                .containsExactly("47.55 7.59", "47.552 7.592");
        Eventually.holds(() -> assertThat(proxy.as("admin")
                        .get("/api/v1/location-reads?device=0760002001")
                        .body())
                .contains("localhost:"));
    }
}
