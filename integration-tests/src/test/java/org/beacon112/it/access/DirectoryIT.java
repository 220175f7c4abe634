package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.access.Staff.patch;

import jakarta.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Changes take effect on the wire, with no restart. */
@ExtendWith(ArquillianExtension.class)
class DirectoryIT {
    private static final String DIRECTORY = "/api/v1/directory/";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private final String id = "d" + Sip.token();

    @AfterEach
    void removeIt() {
        Stream.of("queues/" + id + "-pool", "psaps/" + id, "providers/" + id, "partners/" + id)
                .forEach(entry ->
                        assertThat(admin.delete(DIRECTORY + entry).status()).isIn(204, 404));
    }

    @Test
    void aNewPsapTakesChatsAndStaysWhileAnythingNeedsIt() throws Exception {
        String psap = DIRECTORY + "psaps/" + id;
        add("psaps", id, "\"name\": \"Chur\", \"greeting\": \"Allegra, this is {name}.\"");
        try (App app = App.at(node)) {
            try (Layer layer = Layer.serving(node, App.SOS, "sip:" + id + "@beacon112.example")) {
                assertThat(admin.delete(psap).problem(409)).contains(layer.name());
                assertThat(app.start(Layer.INSIDE).text()).isEqualTo("Allegra, this is Chur.");
            }
            patch(admin, psap, "{\"values\": {\"queue-limit\": 1, \"farewell\": \"A revair.\"}}")
                    .object();
            JsonObject queue = admin.get("/api/v1/queues/" + id).object();
            assertThat(List.of(queue.getInt("length"), queue.getInt("maxLength")))
                    .containsExactly(1, 1);
            assertThat(admin.delete(psap).problem(409)).contains("open conversations");

            admin.act(app.callId(), "close", "").object();
            assertThat(app.accept(258).text()).isEqualTo("A revair.");
            admin.put("/api/v1/policy", "{\"administrativeNumbers\": {\"+41810000000\": \"" + id + "\"}}")
                    .object();
            try {
                assertThat(admin.delete(psap).problem(409)).contains("routing policy");
            } finally {
                admin.delete("/api/v1/policy");
            }
            assertThat(admin.delete(psap).status()).isEqualTo(204);
            admin.get("/api/v1/queues/" + id).problem(404);
            assertThat(admin.conversation(app.callId()).getString("psap")).isEqualTo(id);
        }
        assertThat(admin.get("/api/v1/audit?kind=change&subject=" + id).body()).contains("queue-limit: (unset) → 1");
    }

    @Test
    void aNewQueueFollowsItsMembers() throws Exception {
        String pool = id + "-pool";
        add("psaps", id, "\"name\": \"Chur\"");
        add("queues", pool, "\"max-length\": 5, \"members\": \"" + id + "\"");
        assertThat(admin.delete(DIRECTORY + "psaps/" + id).problem(409)).contains("queue." + pool + ".members");

        patch(admin, DIRECTORY + "queues/" + pool, "{\"values\": {\"members\": \"geneva\"}}")
                .object();
        try (Layer layer = Layer.serving(node, App.SOS, "sip:" + pool + "@beacon112.example");
                App app = App.at(node)) {
            assertThat(app.start(Layer.INSIDE).text()).contains("Geneva");
            assertThat(admin.delete(DIRECTORY + "queues/" + pool).problem(409)).contains(layer.name());
            admin.act(app.callId(), "close", "").object();
        }
    }

    @Test
    void aNewProviderIsKnownAtTheBorder() throws Exception {
        add("providers", id, "\"addresses\": \"127.0.0.1\", \"default-location\": \"46.204 6.143 2000\"");
        assertThat(psapOfAChatWithoutLocation()).isEqualTo("geneva");
        assertThat(admin.delete(DIRECTORY + "providers/" + id).status()).isEqualTo(204);
        assertThat(psapOfAChatWithoutLocation()).isEqualTo("bern");
    }

    @Test
    void aNewPartnerIsATargetAndItsPasswordIsNeverShown() throws Exception {
        JsonObject added = add(
                "partners",
                id,
                "\"uri\": \"sip:x@partner.example\", \"url\": \"https://psap:hush-hush@partner.example/ChatTransfer/v1\"");
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            String conversation = admin.conversation(app.callId()).getString("id");
            assertThat(admin.get("/api/v1/conversations/" + conversation + "/targets")
                            .body())
                    .contains(id);
            admin.act(app.callId(), "close", "").object();
        }
        assertThat(added
                        + admin.get(DIRECTORY + "partners").body()
                        + admin.get("/api/v1/audit?subject=" + id).body())
                .contains("psap:***@partner.example")
                .doesNotContain("hush-hush");
    }

    @Test
    void aListedPeerNeedsNoCertificateOnTheInnerPort() throws Exception {
        String peers = DIRECTORY + "peers/node";
        try {
            patch(admin, peers, "{\"values\": {\"inner.peers\": \"127.0.0.1\"}}")
                    .object();
            // TlsIT shows that the handshake fails without the entry.
            try (App app = new App(SipPeer.secure(node.port(Instance.INNER_TLS), node.tls()))) {
                assertThat(app.start(App.ZURICH).text()).contains("Zurich");
                app.sendOk(app.message(258, "Bye"));
            }
        } finally {
            patch(admin, peers, "{\"values\": {\"inner.peers\": null}}").object();
        }
    }

    @Test
    void aChangeThatIsRefusedOrOnlyTriedChangesNothing() {
        String bern = DIRECTORY + "psaps/bern";
        JsonObject before = admin.get(bern).object();
        assertThat(before.getBoolean("inFile")).isTrue();
        assertThat(admin.delete(bern).problem(409)).contains("settings file");
        assertThat(patch(admin, bern, "{\"values\": {\"name\": \"New\", \"queue-limit\": 0}}")
                        .problem(400))
                .contains("psap.bern.queue-limit", "from 1 to 100000");
        assertThat(patch(admin, bern + "?dryRun=true", "{\"values\": {\"name\": \"New\"}}")
                        .body())
                .contains("New");
        assertThat(admin.get(bern).object()).isEqualTo(before);
    }

    @Test
    void aSupervisorsPhraseReachesTheirOwnDeskAlone() {
        Api supervisor = node.as("supervisor-bern");
        String phrases = "/api/v1/canned-phrases";
        String path = phrases + "/"
                + supervisor
                        .post(phrases, "{\"texts\": {\"en\": \"" + id + "\"}}")
                        .object()
                        .getString("id");
        assertThat(node.as("taker-bern").get("/api/v1/phrases").body()).contains(id);
        assertThat(node.as("taker-zurich").get("/api/v1/phrases").body()).doesNotContain(id);
        assertThat(supervisor.delete(phrases + "/standard-1").problem(403)).contains("own phrases");
        assertThat(supervisor
                        .put(path, "{\"texts\": {\"en\": \"two\\nlines\"}}")
                        .problem(400))
                .contains("one line");
        assertThat(supervisor.delete(path).status()).isEqualTo(204);
        assertThat(node.as("taker-bern").get("/api/v1/phrases").body()).doesNotContain(id);
    }

    private String psapOfAChatWithoutLocation() throws Exception {
        try (App app = App.at(node)) {
            app.sendOk(app.message(257, "Help"));
            return admin.act(app.callId(), "close", "").object().getString("psap");
        }
    }

    private JsonObject add(String section, String entry, String values) {
        return admin.post(DIRECTORY + section, "{\"id\": \"" + entry + "\", \"values\": {" + values + "}}")
                .object();
    }
}
