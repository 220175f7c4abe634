package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.SSLContext;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.beacon112.it.access.Sockets;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Digest;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.pemea.RoomClient;
import org.beacon112.settings.Pem;
import org.beacon112.settings.TlsFiles;

/** What two sound nodes do as one. */
record Together(Pair pair, Instance a, Instance b) {
    Together(Pair pair) {
        this(pair, pair.a, pair.b);
    }

    void aTakerAtOneServesACallerAtTheOther() throws Exception {
        Api desk = b.as("taker-zurich");
        try (Sockets.Heard events = Sockets.open(desk, "/api/v1/events");
                App app = App.at(a)) {
            app.start(App.ZURICH);
            Eventually.holds(() -> assertThat(events.events()).anyMatch(event -> event.contains(app.callId())));
            assertThat(desk.act(app.callId(), "answer", "").object().getString("state"))
                    .isEqualTo("active");
            assertThat(a.as("admin").act(app.callId(), "answer", "").problem(409))
                    .contains("taker-zurich");
            assertThat(b.as("admin").act(app.callId(), "answer", "").problem(409))
                    .contains("taker-zurich");
            desk.reply(app.callId(), "Wo sind Sie?").object();
            assertThat(app.accept(259).text()).isEqualTo("Wo sind Sie?");

            app.reconnect(SipPeer.atBorder(b));
            Sip moved = app.message(259, "Grüezi", App.BERN);
            app.sendOk(moved);
            app.sendOk(moved);
            a.as("taker-zurich").reply(app.callId(), "Stay there").object();
            assertThat(app.accept(259).text()).isEqualTo("Stay there");
            assertThat(pair.holders(app.callId())).containsExactly(pair.name(a));
            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "Grüezi");
            assertThat(desk.conversation(app.callId()).getJsonArray("locations"))
                    .hasSize(2);

            desk.act(app.callId(), "transfer", "{\"to\": \"geneva\"}").object();
            app.accept(266);
            app.accept(265);
            app.sendOk(app.message(259, "Bonjour"));
            Api geneva = b.as("taker-geneva");
            assertThat(geneva.messages(app.callId(), "in", "text")).containsExactly("Help", "Grüezi", "Bonjour");
            geneva.act(app.callId(), "close", "").object();
            app.accept(258);
        }
    }

    void aChatThatOpensAtBothAtOnceIsOneConversation() throws Exception {
        try (SipPeer second = SipPeer.atBorder(b);
                SipPeer first = SipPeer.atBorder(a)) {
            for (int i = 0; i < 10; i++) {
                App app = new App(first);
                Sip start = app.message(257, "Help", App.ZURICH);
                List<Sip> sent = List.of(
                        first.send(start), second.send(start), second.send(app.message(259, "Quick", App.ZURICH)));
                for (int n = 0; n < sent.size(); n++) {
                    assertThat((n == 0 ? first : second)
                                    .awaitResponse(sent.get(n), status -> status >= 200)
                                    .status())
                            .isEqualTo(200);
                }
                assertThat(pair.holders(app.callId())).hasSize(1);
                Api desk = b.as("taker-zurich");
                assertThat(desk.messages(app.callId(), "in", "text")).containsExactlyInAnyOrder("Help", "Quick");
                assertThat(desk.messages(app.callId(), "out", "text"))
                        .as("greetings")
                        .hasSize(1);
                app.sendOk(app.message(258));
            }
        }
    }

    void aCallAtOneIsControlledFromTheOther() throws Exception {
        try (Ringing call = new Ringing(a)) {
            Api desk = b.as("taker-bern");
            call.answerAt(desk);
            assertThat(desk.get(call.path(desk) + "/call")
                            .object()
                            .getJsonArray("parties")
                            .toString())
                    .contains("\"role\":\"caller\"");
            assertThat(desk.post(call.path(desk) + "/call/hold", "{\"held\": true}")
                            .object()
                            .getBoolean("held"))
                    .isTrue();
            desk.post(call.path(desk) + "/call/parties/nobody/mute", "{\"muted\": true}")
                    .problem(409);
            desk.act(call.callId, "close", "").object();
            call.peer.awaitRequest("BYE");
        }
    }

    void aChangeAtOneReachesTheOther() throws Exception {
        Api here = a.as("admin");
        Api there = b.as("admin");
        Layer layer = Layer.serving(a, App.SOS, "sip:geneva@" + Pair.DOMAIN);
        try (layer) {
            spread("a boundary", () -> assertThat(psapAt(Layer.INSIDE)).isEqualTo("geneva"));
        }
        spread("a boundary's removal", () -> assertThat(psapAt(Layer.INSIDE)).isEqualTo("bern"));

        here.put(
                        "/api/v1/policy",
                        "{\"termination\": {\"bern\": [{\"priority\": 1, \"then\": {\"route\": \"zurich\"}}]}}")
                .object();
        spread("a policy", () -> assertThat(psapAt(App.BERN)).isEqualTo("zurich"));
        here.put("/api/v1/policy", "{}").object();
        // At once, and so on top of a change that this node may not have heard of.
        there.post("/api/v1/policy/rollback", "").object();
        there.post("/api/v1/policy/rollback", "").object();
        assertThat(psapAt(App.BERN)).isEqualTo("bern");

        here.put("/api/v1/queues/geneva", "{\"mode\": \"standby\"}").object();
        spread(
                "a queue's mode",
                () -> assertThat(there.get("/api/v1/queues/geneva").body()).contains("standby"));
        there.put("/api/v1/queues/geneva", "{\"mode\": \"enabled\"}").object();

        here.post("/api/v1/users", "{\"name\": \"night\", \"role\": \"admin\", \"password\": \"a long night shift\"}")
                .object();
        spread("a user", () -> assertThat(there.get("/api/v1/users").body()).contains("night"));

        Api signedIn = a.signIn("taker-zurich");
        // The cookie's name holds the port, which is the same at each node in practice.
        String cookie =
                signedIn.headers().get("Cookie").replace("-" + a.port(Instance.HTTP), "-" + b.port(Instance.HTTP));
        Api elsewhere = b.anonymous().with("Cookie", cookie);
        spread(
                "a sign-in",
                () -> assertThat(elsewhere.get("/api/v1/conversations").status())
                        .isEqualTo(200));
        signedIn.delete("/api/v1/session");
        spread(
                "a sign-out",
                () -> assertThat(elsewhere.get("/api/v1/conversations").status())
                        .isEqualTo(401));

        try (App app = App.at(a)) {
            app.start(App.ZURICH);
            String report =
                    "/api/v1/conversations/" + here.conversation(app.callId()).getString("id") + "/bad-actor";
            here.put(report, "").object();
            app.reconnect(SipPeer.atBorder(b));
            spread("a bad actor", () -> assertThat(app.send(app.message(260))).isEqualTo(600));
            there.delete(report);
            app.sendOk(app.message(258));
        }
    }

    void aRegisteredPsapAndItsCallerUseDifferentNodes() throws Exception {
        try (SipPeer psap = SipPeer.listening(pair.site.own());
                SipPeer inward = SipPeer.inside(a);
                App app = App.at(b)) {
            register(a, psap, 600);
            spread(
                    "a dequeuer",
                    () -> assertThat(b.as("admin").get("/api/v1/queues/geneva").body())
                            .contains("dequeuer@"));
            Sip sent = app.peer().send(app.message(257, "Help", App.GENEVA));
            psap.send(psap.awaitRequest("MESSAGE").response(200));
            assertThat(app.peer().awaitResponse(sent, status -> status >= 200).status())
                    .isEqualTo(200);

            Sip greeting = Sip.request("MESSAGE", app.uri(), "<" + psap.uri("dequeuer") + ">")
                    .add("Call-Info: <" + app.callId() + ">;purpose=EmergencyCallData.CallId")
                    .body("text/plain", "Geneva here");
            spread("a relayed chat", () -> {
                Sip attempt = inward.send(greeting.set("Call-ID", Sip.token()));
                Awaitility.await()
                        .pollInterval(Duration.ofMillis(10))
                        .until(() -> !app.peer().untaken().isEmpty()
                                || inward.untaken().stream()
                                        .anyMatch(one -> one.header("Call-ID").equals(attempt.header("Call-ID"))));
                assertThat(app.peer().untaken()).isNotEmpty();
            });
            assertThat(app.peer().awaitRequest("MESSAGE").text()).isEqualTo("Geneva here");

            register(b, psap, 0);
            app.reconnect(SipPeer.atBorder(a));
            app.peer().send(app.message(259, "Moved on", App.ZURICH));
            assertThat(psap.awaitRequest("MESSAGE").text()).contains("Moved on");
        }
    }

    void aReplyFindsACallerWhoHasRegisteredAtTheOther() throws Exception {
        String uri = "sip:app@" + Pair.DOMAIN;
        try (SipPeer registered = SipPeer.atBorder(b);
                App app = App.at(a)) {
            Sip register = Sip.request("REGISTER", "sip:" + Pair.DOMAIN, "<" + uri + ">")
                    .set("To", "<" + uri + ">")
                    .add("Contact: <sip:app@behind-nat.invalid>");
            assertThat(registered
                            .exchange(Digest.answer(register, registered.exchange(register), "app", "secret"))
                            .status())
                    .isEqualTo(200);
            app.sendOk(app.message(257, "Help", App.ZURICH).set("From", "<" + uri + ">;tag=1"));
            app.accept(257);
            app.reconnect(registered);
            a.as("taker-zurich").reply(app.callId(), "Still there?").object();
            assertThat(app.accept(259).text()).isEqualTo("Still there?");
        }
    }

    void aRoomIsServedThroughEitherAndFollowsItsParticipants() throws Exception {
        String path = "/pemea/v1/emergencies/" + Sip.token();
        String context = Json.createObjectBuilder()
                .add("pidfLo", App.circle(App.ZURICH, 20))
                .add(
                        "apMoreInformation",
                        "<apMoreInformation><information typeOfInfo='IM' protocol='PEMEA'>https://" + pair.site.own()
                                + ":9/im</information></apMoreInformation>")
                .build()
                .toString();
        String callId = a.as("provider").put(path, context).object().getString("callId");
        Api desk = b.as("taker-zurich");
        Eventually.holds(
                () -> assertThat(desk.get("/api/v1/conversations").body()).contains(callId));
        String room = "/api/v1/conversations/"
                + b.as("provider").put(path, context).object().getString("conversation") + "/room";
        assertThat(desk.post(room, "").object().getString("state")).isEqualTo("open");
        JsonObject invitation =
                desk.post(room + "/parties", "{\"role\": \"POLICE\"}").object();
        assertThat(pair.holders(callId)).containsExactly(pair.name(a));

        String socket = b.url(URI.create(invitation.getString("uri")).getPath()).toString();
        try (RoomClient police = new RoomClient(
                b, Json.createObjectBuilder(invitation).add("uri", socket).build())) {
            police.join("Patrol", "POLICE", 0).text("On our way");
            assertThat(police.awaitText()).isEqualTo("On our way");
            assertThat(pair.holders(callId)).containsExactly(pair.name(b));
            a.as("taker-zurich").reply(callId, "Thank you").object();
            assertThat(police.awaitText()).isEqualTo("Thank you");
        }
        assertThat(a.as("provider").delete(path).status()).isEqualTo(204);
        assertThat(pair.holders(callId)).isEmpty();
    }

    void aTransferIsNegotiatedAtOneAndAcceptedAndExecutedAtTheOther() throws Exception {
        try (SipPeer caller = SipPeer.listening(pair.site.own())) {
            String callId = "urn:emergency:uid:callid:" + Sip.token() + ":elsewhere.example";
            CompletableFuture<Api.Answer> negotiated = CompletableFuture.supplyAsync(
                    () -> a.as("psap").post("/ChatTransfer/v1/Negotiations", """
                    {"CallId": "%s", "TransferFrom": "sip:other@elsewhere.example", "TransferTo": "sip:bern@%s"}
                    """.formatted(callId, Pair.DOMAIN)));
            Api desk = b.as("taker-bern");
            Eventually.holds(
                    () -> assertThat(desk.get("/api/v1/transfers").objects()).hasSize(1));
            String offer = desk.get("/api/v1/transfers").objects().get(0).getString("id");
            assertThat(desk.post("/api/v1/transfers/" + offer + "/accept", "").status())
                    .isEqualTo(204);
            assertThat(negotiated.join().body()).contains("\"StatusCode\":202");
            b.as("psap")
                    .post("/ChatTransfer/v1/Executions", """
                    {"CallId": "%s", "MessageId": 7, "ExpiryTime": 10,
                     "Data": {"caller": {"uri": "%s"}, "messages": [{"direction": "in", "text": "Help"}]}}
                    """.formatted(callId, caller.uri("app")))
                    .object();
            caller.send(caller.awaitRequest("MESSAGE").response(200));
            assertThat(desk.messages(callId, "in", "text")).containsExactly("Help");
        }
    }

    void theDoctorKnowsTheClusterAndNoNodeRunsAloneBesideIt() throws Exception {
        assertThat(Command.start(pair.command(a, "doctor")).await().output())
                .contains("The node " + pair.name(b) + " has the same key.");
        assertThat(Command.run(Instance.fresh("alone"), "--db", pair.database).await())
                .satisfies(result -> assertThat(result.output()).contains("A cluster is running on the database"));
    }

    void onlyAHolderOfTheKeyGetsIn() throws Exception {
        // It trusts the cluster, as an eavesdropper could, and has a key of its own.
        Path other = Checkout.scratch("stranger").resolve("key.pem");
        assertThat(Command.beacon("cluster-key", other).await().status()).isZero();
        assertThat(Command.beacon("cluster-key", other).await().output()).contains("exists already");
        List<X509Certificate> chain = Pem.certificates(other);
        SSLContext stranger = TlsFiles.context(
                List.of(new TlsFiles.KeyAndChain(Pem.key(other, chain.get(0)), chain)),
                TlsFiles.trust(Pem.certificates(pair.key())));
        try (Socket socket = stranger.getSocketFactory().createSocket(a.host(), a.port(Pair.CLUSTER_PORT))) {
            assertThatExceptionOfType(IOException.class)
                    .isThrownBy(() -> socket.getInputStream().read());
        }
    }

    private static void register(Instance node, SipPeer psap, int seconds) {
        node.as("psap")
                .put("/DequeueRegistration/v1/Registrations", """
                {"queueUri": "sip:geneva@x", "dequeueUri": "%s", "expirationTime": %d}
                """.formatted(psap.uri("dequeuer"), seconds))
                .object();
    }

    /** Where the second node sends a new chat. */
    private String psapAt(String position) throws Exception {
        try (App app = App.at(b)) {
            app.start(position);
            app.sendOk(app.message(258));
            return b.as("admin").conversation(app.callId()).getString("psap");
        }
    }

    private static void spread(String what, ThrowingRunnable arrived) {
        Instant since = Instant.now();
        Eventually.holds(arrived);
        Results.note(
                "cluster: " + what,
                "in force at the other node within " + Results.seconds(Duration.between(since, Instant.now())));
    }
}
