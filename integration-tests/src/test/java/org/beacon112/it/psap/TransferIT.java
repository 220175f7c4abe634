package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Chats move between PSAPs (TS 103 698, 6.2.6, 6.2.7 and 6.3). */
@ExtendWith(ArquillianExtension.class)
class TransferIT {
    private static final String ID = "EmergencyCallData.MsgId";

    private final Instance node = SharedServer.instance();
    private final Api zurich = node.as("taker-zurich");
    private App app;

    @BeforeEach
    void connect() throws Exception {
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
    }

    private static String to(String psap) {
        return "{\"to\": \"" + psap + "\"}";
    }

    private CompletableFuture<Api.Answer> transfer(Api desk, String psap) {
        return CompletableFuture.supplyAsync(
                () -> desk.act(app.callId(), "transfer", to(psap)), task -> new Thread(task).start());
    }

    private Api.Answer service(String resource, String members) {
        return node.as("psap")
                .post(
                        "/ChatTransfer/v1/" + resource,
                        ("{'CallId': '" + app.callId() + "', " + members + "}").replace('\'', '"'));
    }

    @Test
    void withinTheNodeEverythingTravelsAndIdsRunOn() throws Exception {
        app.start(App.ZURICH);
        app.sendOk(app.message(259)
                .add("Call-Info: <did:example:7>;purpose=EmergencyCallData.DID")
                .body("image/gif", "GIF89a"));
        CompletableFuture<Api.Answer> done = transfer(zurich, "geneva");
        assertThat(app.accept(266).callInfo(ID)).contains(":msgid:2:");
        app.sendOk(app.message(259, "Meanwhile"));
        Sip start = app.accept(265);
        assertThat(start.callInfo(ID)).contains(":msgid:3:");
        assertThat(start.header("Reply-To")).startsWith("sip:geneva@");
        assertThat(done.join().object().getString("outcome")).isEqualTo("transferred");

        Api geneva = node.as("taker-geneva");
        assertThat(geneva.messages(app.callId(), "in", "text")).containsExactly("Help", "", "Meanwhile");
        JsonObject there = geneva.conversation(app.callId());
        assertThat(there.toString())
                .contains("did:example:7", "47.377", "\"state\":\"waiting\"", "\"peer\":\"zurich\"");
        assertThat(geneva.get("/api/v1/conversations/" + there.getString("id") + "/messages/3/files/0")
                        .body())
                .isEqualTo("GIF89a");
        zurich.reply(app.callId(), "Still there?").problem(409);
        assertThat(geneva.act(app.callId(), "transfer", to("basel")).problem(403))
                .contains("agreement");
        geneva.act(app.callId(), "transfer", to("nobody")).problem(400);
    }

    @Test
    void betweenTwoInstallationsAndBack() throws Exception {
        Api basel = Neighbour.instance().as("taker-basel");
        app.start(App.ZURICH);
        CompletableFuture<Api.Answer> done = transfer(zurich, "basel");
        app.accept(266);
        app.sendOk(app.message(259, "Meanwhile"));
        assertThat(app.accept(265).text()).contains("Basel");
        done.join().object();
        app.sendOk(app.message(259, "Afterwards"));
        assertThat(basel.messages(app.callId(), "in", "text")).containsExactly("Help", "Meanwhile", "Afterwards");
        assertThat(basel.conversation(app.callId())).containsKey("location");
        basel.reply(app.callId(), "Basel here").object();
        assertThat(app.accept(259).callInfo(ID)).contains(":msgid:4:");

        done = transfer(basel, "zurich");
        app.accept(266);
        assertThat(app.accept(265).text()).contains("Zurich");
        done.join().object();
        app.sendOk(app.message(259, "Back"));
        String again = "/api/v1/conversations/"
                + zurich.conversations(app.callId()).get(1).getString("id");
        assertThat(zurich.get(again).body()).contains("Afterwards", "Basel here", "Back");
        zurich.post(again + "/close", "").object();
        app.accept(258);
    }

    @Test
    void aCallTakerDeclinesOneOfferAndAcceptsTheNext() throws Exception {
        Api bern = node.as("taker-bern");
        app.start(App.ZURICH);
        for (String choice : List.of("decline", "accept")) {
            CompletableFuture<Api.Answer> done = transfer(zurich, "bern");
            Eventually.holds(
                    () -> assertThat(bern.get("/api/v1/transfers").objects()).hasSize(1));
            String path = "/api/v1/transfers/"
                    + bern.get("/api/v1/transfers").objects().get(0).getString("id") + "/" + choice;
            zurich.post(path, "").problem(404);
            assertThat(bern.post(path, "").status()).isEqualTo(204);
            if (choice.equals("decline")) {
                assertThat(done.join().problem(409)).contains("declined");
            }
        }
        app.accept(266);
        assertThat(app.accept(265).text()).contains("Bern");
    }

    @Test
    void aRefusedExecutionActivatesTheChatAgain() throws Exception {
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer partner =
                HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), node.port(5010)), 0);
        partner.createContext("/ChatTransfer/v1/", exchange -> {
            requests.add(exchange.getRequestHeaders().getFirst("Authorization")
                    + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            int status = exchange.getRequestURI().getPath().endsWith("Negotiations") ? 202 : 503;
            byte[] body = ("{\"CallId\": \"" + app.callId() + "\", \"ExpiryTime\": 10, \"StatusCode\": " + status + "}")
                    .getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
            exchange.close();
        });
        partner.start();
        try {
            app.start(App.ZURICH);
            CompletableFuture<Api.Answer> done = transfer(zurich, "mock");
            app.accept(266);
            assertThat(app.accept(265).header("Reply-To")).startsWith("sip:zurich@");
            assertThat(done.join().problem(409)).contains("503");
        } finally {
            partner.stop(0);
        }
        assertThat(requests.get(0)).contains("Basic ", "\"TransferTo\":\"sip:mock@mock.example\"");
        assertThat(requests.get(1)).contains("\"MessageId\":2", "\"ExpiryTime\":10", "Help");
        zurich.reply(app.callId(), "Go on").object();
        app.accept(259);
    }

    @Test
    void anotherMakersPsapHandsAChatToUs() throws Exception {
        try (SipPeer caller = SipPeer.listening()) {
            String parties =
                    "'TransferFrom': 'sip:other@elsewhere.example', 'TransferTo': 'sip:zurich@beacon112.example'";
            String execution = "'MessageId': 7, 'ExpiryTime': 10";
            String data = ", 'Data': {'caller': {'uri': '" + caller.uri("alice")
                    + "'}, 'messages': [{'direction': 'in', 'text': 'Help'}]}";
            assertThat(service("Executions", execution + data).status()).isEqualTo(503);
            assertThat(service("Negotiations", parties.replace("zurich", "nobody"))
                            .status())
                    .isEqualTo(406);
            assertThat(service("Negotiations", "'TransferFrom': 5").problem(400))
                    .contains("TransferFrom");
            node.as("provider").post("/ChatTransfer/v1/Negotiations", "{}").problem(403);
            assertThat(service("Negotiations", parties).body()).contains("\"StatusCode\":202", "\"ExpiryTime\":15");
            assertThat(service("Executions", execution).body()).contains("\"StatusCode\":503", "reach the caller");
            assertThat(service("Executions", execution + data).status()).isEqualTo(200);
            assertThat(service("Executions", execution + data).status())
                    .as("repeated")
                    .isEqualTo(200);

            Sip start = caller.awaitRequest("MESSAGE");
            assertThat(start.toString()).contains(":msgtype:265:", ":msgid:8:");
            caller.send(start.response(200));
            app.sendOk(app.message(259, "Hello").to("MESSAGE", start.header("Reply-To")));
            assertThat(zurich.messages(app.callId(), "in", "text")).containsExactly("Help", "Hello");
            assertThat(node.anonymous().get("/ChatTransfer/v1/Data.schema.json").object())
                    .containsKey("properties");
        }
    }

    @Test
    void aRedirectedAppStartsAgainAtThePsapItWasTold() throws Exception {
        String first = app.start(App.ZURICH).header("Reply-To");
        assertThat(zurich.act(app.callId(), "redirect", to("geneva")).status()).isEqualTo(202);
        assertThat(app.accept(274).header("Reply-To")).startsWith("sip:geneva@");
        app.sendOk(app.message(273, "Help", App.ZURICH).add("History-Info: <" + first + ">;index=1"));
        assertThat(app.accept(257).text()).contains("Geneva");
        assertThat(zurich.conversation(app.callId()).getString("outcome")).isEqualTo("redirected");
        assertThat(node.as("taker-geneva")
                        .conversation(app.callId())
                        .getJsonObject("transfer")
                        .getString("peer"))
                .isEqualTo("zurich");
    }
}
