package org.beacon112.it.bcf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reporting a source, by the standard's service and from the desk. */
@ExtendWith(ArquillianExtension.class)
class BadActorIT {
    private static final String SERVICE = "/BadActor/v1/BadActors";

    private final Instance node = SharedServer.instance();
    private final Api psap = node.as("psap").with("Content-Type", "application/json");
    private final String number = "<tel:+4179" + System.nanoTime() + ">";

    /** Starts a chat from an address of the provider telco, or of loopback. */
    private Sip start(String address, String asserted) throws Exception {
        try (App app = new App(SipPeer.from(address, node.port(Instance.BORDER)))) {
            return app.peer()
                    .exchange(app.message(257, "Help", App.ZURICH)
                            .set("Call-ID", app.callId())
                            .add("P-Asserted-Identity: " + asserted));
        }
    }

    private String reportPath(String callId) {
        return "/api/v1/conversations/" + node.as("admin").conversation(callId).getString("id") + "/bad-actor";
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "POST|\"%s\"",
                "PUT|{\"BadActorSourceId\": \"%s\"}",
                "POST|{\"BadActorSourceId\": \"%s\"}",
                "PUT|%s"
            })
    void aReportShutsOutThatCallerAtThatProviderAlone(String method, String form) throws Exception {
        String path = reportPath(start("127.0.0.25", number).header("Call-ID"));
        String sourceId = node.as("admin").get(path).object().getString("sourceId");
        byte[] body = form.formatted(sourceId).getBytes(UTF_8);

        assertThat(node.anonymous().send(method, SERVICE, body).status()).isEqualTo(401);
        assertThat(psap.send(method, SERVICE, body).status()).isEqualTo(201);
        assertThat(psap.send(method, SERVICE, body).problem(432)).contains("already");

        assertThat(start("127.0.0.26", "<sip:x@telco.example>, " + number).status())
                .isEqualTo(600);
        assertThat(start("127.0.0.25", number.replace("+4179", "+4178")).status())
                .isEqualTo(200);
        assertThat(start("127.0.0.1", number).status()).isEqualTo(200);

        assertThat(node.as("admin").get("/api/v1/bad-actors").objects())
                .filteredOn(actor -> actor.getString("sourceId").equals(sourceId))
                .singleElement()
                .satisfies(actor -> assertThat(Duration.between(
                                Instant.parse(actor.getString("reportedAt")), Instant.parse(actor.getString("until"))))
                        .hasHours(1));
        assertThat(node.as("admin").delete("/api/v1/bad-actors/" + sourceId).status())
                .isEqualTo(204);
        assertThat(start("127.0.0.26", number).status()).isEqualTo(200);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "433|\"urn:emergency:uid:sourceid:0123456789abcdef0123456789abcd:beacon112.example\"",
                "433|{\"BadActorSourceId\": \"nobody\"}",
                "454|{\"BadActorSourceId\": 7}",
                "454|{",
                "454|''"
            })
    void aFaultyReportGetsItsCode(int status, String body) {
        assertThat(psap.post(SERVICE, body).problem(status)).contains("Source Identifier");
    }

    @Test
    void theServiceTellsItsVersion() {
        assertThat(psap.get("/BadActor/Versions")
                        .object()
                        .getJsonArray("versions")
                        .toString())
                .isEqualTo("[{\"major\":1,\"minor\":0}]");
    }

    @Test
    void aCallTakerReportsAndLiftsInTheirOwnConversations() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            String path = reportPath(app.callId());
            Api desk = node.as("taker-zurich");
            node.as("taker-bern").put(path, "").problem(404);
            desk.get("/api/v1/bad-actors").problem(403);

            assertThat(desk.put(path, "").object().getString("reportedBy")).isEqualTo("taker-zurich");
            assertThat(app.send(app.message(259, "Shut out"))).isEqualTo(600);
            assertThat(app.send(Sip.request("INVITE", App.SOS, "<" + app.uri() + ">")))
                    .isEqualTo(600);

            assertThat(desk.delete(path).object().getBoolean("reported")).isFalse();
            app.sendOk(app.message(259, "Back"));
            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "Back");
        }
    }
}
