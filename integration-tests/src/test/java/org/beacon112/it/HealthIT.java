package org.beacon112.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@ExtendWith(ArquillianExtension.class)
class HealthIT {
    private final Instance node = SharedServer.instance();

    @ParameterizedTest
    @ValueSource(strings = {"/health/live", "/health/ready"})
    void isUpForAnyone(String path) {
        assertThat(node.anonymous().get(path).object().getString("status")).isEqualTo("UP");
    }

    @Test
    void theRootLeadsToTheConsole() {
        Api.Answer root = node.anonymous().get("/");
        assertThat(root.status()).isEqualTo(302);
        URI console =
                node.url("/").resolve(root.headers().firstValue("Location").orElseThrow());
        Api.Answer page = node.anonymous().get(console.getPath());
        assertThat(page.body()).contains("Beacon112");
        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .startsWith("default-src 'self'");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/nothing", "/ui/nothing.js", "/ui/.hidden/index.html"})
    void anUnknownAddressIsAProblem(String path) {
        assertThat(node.anonymous().get(path).problem(404)).contains("nothing at this address");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "/ui/%2e%2e/WEB-INF/classes/openapi/base.json",
                "/ui/..%2FWEB-INF%2Fclasses%2Fopenapi%2Fbase.json"
            })
    void noPathLeadsOutOfTheConsolesFiles(String path) {
        assertThat(node.anonymous().get(path).status()).isIn(400, 404);
    }

    @Test
    void httpsPresentsTheNodesCertificate() throws Exception {
        HttpResponse<String> response = HttpClient.newBuilder()
                .sslContext(node.tls())
                .build()
                .send(
                        HttpRequest.newBuilder(
                                        URI.create("https://localhost:" + node.port(Instance.HTTPS) + "/health/ready"))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).isEqualTo(200);
    }
}
