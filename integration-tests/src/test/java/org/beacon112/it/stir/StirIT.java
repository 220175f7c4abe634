package org.beacon112.it.stir;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.Openssl;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The signing and verification API, and {@code verstat} as the next hop gets it. */
@ExtendWith(ArquillianExtension.class)
class StirIT {
    private static final String SIGNING = "/stir/v1/signing";
    private static final String CALLER = "41790005035";

    private final Instance node = SharedServer.instance();
    private final Path files = node.data().resolve("tls");
    private final Tokens tokens = new Tokens(files);
    private final Api psap = node.as("psap").with("Content-Type", "application/json");
    private final long now = Instant.now().getEpochSecond();

    @Test
    void whatItSignsHoldsWithOpensslAndWithItself() throws Exception {
        String identity = psap.post(SIGNING, signing(now)).object().getString("identity");

        assertThat(tokens.verified(identity))
                .isEqualTo("{\"attest\":\"B\",\"dest\":{\"tn\":[\"112\"]},\"iat\":" + now + ",\"orig\":{\"tn\":\""
                        + CALLER + "\"},\"origid\":\"one\"}");
        assertThat(verify(identity, CALLER).toString()).isEqualTo("{\"verstat\":\"TN-Validation-Passed\"}");
        JsonObject refused = verify(identity, "41790000000");
        assertThat(refused.getString("verstat")).isEqualTo("TN-Validation-Failed");
        assertThat(refused.getInt("reasoncode")).isEqualTo(438);
        assertThat(refused.getString("reasontext")).isEqualTo("Invalid Identity Header");
    }

    @Test
    void eachErrorHasItsStatusAndTheClausesBody() throws IOException {
        assertThat(error(psap.post(SIGNING, "{}"), 400)).contains("is missing");
        assertThat(error(psap.post(SIGNING, "not JSON"), 400)).contains("not a JSON object");
        assertThat(error(psap.post(SIGNING, signing(now - 3600)), 400)).contains("iat");
        assertThat(error(psap.get(SIGNING), 405)).contains("POST");
        assertThat(error(psap.put("/stir/v1/verification", "{}"), 405)).contains("POST");
        assertThat(error(psap.with("Accept", "text/xml").post(SIGNING, signing(now)), 406))
                .contains("Accept");
        assertThat(error(psap.with("Content-Type", "text/plain").post(SIGNING, signing(now)), 415))
                .contains("Content-Type");
        assertThat(Command.start(List.of(
                                "curl",
                                "-sSw",
                                "%{http_code}",
                                "-u",
                                "psap:" + node.password("psap"),
                                "--json",
                                "{}",
                                "-H",
                                "Transfer-Encoding: chunked",
                                node.url(SIGNING).toString()))
                        .await()
                        .output())
                .contains("Content-Length is missing")
                .endsWith("411");
        assertThat(node.anonymous().post(SIGNING, signing(now)).status()).isEqualTo(401);
        assertThat(node.as("provider").post(SIGNING, signing(now)).status()).isEqualTo(403);
    }

    @Test
    void theEsrpMarksEachCallAndDeliversItWhateverTheVerdict() throws Exception {
        new Openssl(files).issue("carrier", "stir-root");
        new Openssl(files).issue("untrusted", "ca");
        HttpServer repository = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        for (String name : List.of("carrier", "untrusted")) {
            byte[] pem = Files.readAllBytes(files.resolve(name + ".pem"));
            repository.createContext("/" + name, exchange -> {
                exchange.sendResponseHeaders(200, pem.length);
                exchange.getResponseBody().write(pem);
                exchange.close();
            });
        }
        repository.start();
        String root = "http://127.0.0.1:" + repository.getAddress().getPort() + "/";
        String good = "Identity: " + tokens.sign("carrier", root + "carrier", CALLER, "112");
        String asserted = "P-Asserted-Identity: <tel:+" + CALLER + ";verstat=TN-Validation-Passed>";
        try (SipPeer outside = SipPeer.listening();
                Layer layer = Layer.serving(node, App.SOS, outside.uri("stir"))) {
            Sip passed = delivered(node, outside, good, "P-Asserted-Identity: <tel:+" + CALLER + ">");
            assertThat(passed.header("P-Asserted-Identity"))
                    .as(layer.name())
                    .isEqualTo("<tel:+" + CALLER + ";verstat=TN-Validation-Passed>");
            assertThat(passed.header("From")).doesNotContain("verstat");
            assertThat("Identity: " + passed.header("Identity")).isEqualTo(good);

            assertThat(delivered(node, outside, good).header("From"))
                    .containsPattern("@carrier.example;verstat=TN-Validation-Passed>;tag=\\w+");
            assertThat(delivered(node, outside, asserted).toString()).doesNotContain("verstat");
            for (Map.Entry<String, String> fault : Map.of(
                            tokens.sign("untrusted", root + "carrier", CALLER, "112"),
                            "TN-Validation-Failed",
                            tokens.sign("untrusted", root + "untrusted", CALLER, "112"),
                            "TN-Validation-Failed",
                            tokens.sign("carrier", root + "missing", CALLER, "112"),
                            "No-TN-Validation",
                            "rubbish;;=<",
                            "TN-Validation-Failed")
                    .entrySet()) {
                assertThat(delivered(node, outside, "Identity: " + fault.getKey(), asserted)
                                .header("P-Asserted-Identity"))
                        .isEqualTo("<tel:+" + CALLER + ";verstat=" + fault.getValue() + ">");
            }
        } finally {
            repository.stop(0);
        }
    }

    /** The neighbour does not trust the key; the shared server, which it asks by its certificate alone, does. */
    @Test
    void anotherNodeAsksThisOneOverMutualTls() throws Exception {
        Instance neighbour = Neighbour.instance();
        try (SipPeer outside = SipPeer.listening();
                Layer layer = Layer.serving(neighbour, App.SOS, outside.uri("stir"))) {
            String identity = psap.post(SIGNING, signing(Instant.now().getEpochSecond()))
                    .object()
                    .getString("identity");
            assertThat(delivered(neighbour, outside, "Identity: " + identity).header("From"))
                    .as(layer.name())
                    .contains("verstat=TN-Validation-Passed");
        }
    }

    private static Sip delivered(Instance through, SipPeer outside, String... headers) throws Exception {
        try (SipPeer carrier = SipPeer.atBorder(through)) {
            Sip sent = carrier.send(App.located(
                            Sip.request("INVITE", App.SOS, "<sip:+" + CALLER + "@carrier.example>"),
                            "",
                            App.circle(Layer.INSIDE, 20))
                    .add(headers));
            Sip invite = outside.await(message -> !message.isResponse()
                    && message.method().equals("INVITE")
                    && message.header("Call-ID").equals(sent.header("Call-ID")));
            outside.send(invite.response(603));
            carrier.awaitResponse(sent, status -> status == 603);
            return invite;
        }
    }

    private static String signing(long iat) {
        return "{\"attest\":\"B\",\"orig\":\"(+41) 79-000.5035\",\"dest\":[\"112\"],\"origid\":\"one\",\"iat\":" + iat
                + "}";
    }

    private JsonObject verify(String identity, String from) {
        return psap.post(
                        "/stir/v1/verification",
                        "{\"identity\":\"%s\",\"from\":[\"%s\"],\"to\":\"112\",\"time\":%d}"
                                .formatted(identity, from, now))
                .object();
    }

    private static String error(Api.Answer answer, int status) {
        assertThat(answer.status()).as(answer.body()).isEqualTo(status);
        JsonObject exception = Json.createReader(new StringReader(answer.body()))
                .readObject()
                .getJsonObject("requestError")
                .getJsonObject("serviceException");
        assertThat(exception.getInt("messageid")).isPositive();
        return exception.getString("text");
    }
}
