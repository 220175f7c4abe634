package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class ConversationsApiIT {
    private final Instance node = SharedServer.instance();
    private final Api desk = node.as("taker-zurich");
    private App app;
    private String path;

    @BeforeEach
    void startChat() throws Exception {
        app = App.at(node);
        app.start(App.ZURICH);
        path = "/api/v1/conversations/" + desk.conversation(app.callId()).getString("id");
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
    }

    @Test
    void aTakerSeesOnlyTheirOwnPsap() {
        Api bern = node.as("taker-bern");
        assertThat(bern.conversations(app.callId())).isEmpty();
        assertThat(bern.get("/api/v1/conversations?state=waiting,active,closed").objects())
                .allMatch(one -> one.getString("psap").equals("bern"));
        bern.get(path).problem(404);
        for (String action : List.of("answer", "messages", "close")) {
            bern.post(path + "/" + action, "{\"text\": \"x\"}").problem(404);
        }
        assertThat(node.as("admin").get(path).object().getString("state")).isEqualTo("waiting");
    }

    @Test
    void everyDescribedRouteExistsAndNeedsItsRole() {
        JsonObject paths = node.anonymous().get("/api/v1/openapi.json").object().getJsonObject("paths");
        assertThat(paths).containsKeys("/conversations/{id}/messages", "/boundaries/{layer}");
        paths.forEach((route, item) -> item.asJsonObject().forEach((method, operation) -> {
            // RightsIT tries the WebSocket.
            if (route.equals("/events")
                    || method.equals("parameters")
                    || operation.asJsonObject().containsKey("security")) {
                return;
            }
            String url = "/api/v1" + route.replaceAll("\\{\\w+}", "x");
            String verb = method.toUpperCase(Locale.ROOT);
            node.anonymous().send(verb, url, new byte[0]).problem(401);
            node.anonymous()
                    .withBasic("admin", "wrong")
                    .send(verb, url, new byte[0])
                    .problem(401);
            if (!route.equals("/session")) {
                node.as("provider").send(verb, url, new byte[0]).problem(403);
                node.as("psap").send(verb, url, new byte[0]).problem(403);
            }
        }));
    }

    @Test
    void ofTwoWhoAnswerAtOnceOneGetsIt() {
        List<CompletableFuture<Integer>> answers = Stream.of(desk, node.as("admin"))
                .map(taker -> CompletableFuture.supplyAsync(
                        () -> taker.post(path + "/answer", "").status()))
                .toList();
        assertThat(answers).extracting(CompletableFuture::join).containsExactlyInAnyOrder(200, 409);
    }

    @Test
    void aReplySentAgainWithItsKeyIsStoredOnce() {
        for (String key : List.of("a", "a", "b")) {
            desk.post(path + "/messages", "{\"text\": \"Yes\", \"key\": \"" + key + "\"}")
                    .object();
        }
        assertThat(desk.messages(app.callId(), "out", "kind")).containsExactly("start", "text", "text");
    }

    @Test
    void badInputIsNamedAndChangesNothing() {
        String messages = path + "/messages";
        assertThat(desk.post(messages, "{").problem(400)).contains("not a JSON object");
        assertThat(desk.post(messages, "").problem(400)).contains("not a JSON object");
        assertThat(desk.post(messages, "{\"a\":" + "[".repeat(50_000)).problem(400))
                .contains("not a JSON object");
        assertThat(desk.post(messages, "{\"text\": 1}").problem(400)).contains("must be a string");
        assertThat(desk.post(messages, "{\"text\": \" \"}").problem(400)).contains("missing or empty");
        assertThat(desk.send("POST", messages, "{\"text\": \"ü\"}".getBytes(ISO_8859_1))
                        .problem(400))
                .contains("UTF-8");
        assertThat(desk.reply(app.callId(), "x".repeat(10_001)).problem(413)).contains("10000");
        assertThat(desk.get("/api/v1/conversations?state=open").problem(400)).contains("state");
        assertThat(desk.get("/api/v1/conversations?limit=many").problem(400)).contains("limit");
        assertThat(desk.get("/api/v1/conversations?callId=%00'").objects()).isEmpty();
        desk.get("/api/v1/conversations/1").problem(404);
        assertThat(desk.conversation(app.callId()).getString("state")).isEqualTo("waiting");
    }

    @Test
    void aCookieServesUntilSignOutAndOnlyForOurOwnPages() {
        Api browser = node.signIn("taker-zurich");
        assertThat(browser.get("/api/v1/session").object().getJsonObject("psap").getString("id"))
                .isEqualTo("zurich");
        assertThat(browser.with("Origin", "http://other.example")
                        .post(path + "/close", "")
                        .problem(403))
                .contains("another site");
        assertThat(browser.delete("/api/v1/session").status()).isEqualTo(204);
        browser.get(path).problem(401);
    }

    @Test
    void eventsReachOnlyTheDesksOfThatPsap() throws Exception {
        List<String> zurich = events(node.signIn("taker-zurich"));
        List<String> bern = events(node.signIn("taker-bern"));
        assertThat(events(node.anonymous())).containsExactly("closed 1008");
        assertThat(events(desk.with("Origin", "http://other.example"))).containsExactly("closed 1008");

        app.sendOk(app.message(259, "For Zurich alone"));
        try (App other = App.at(node)) {
            other.start(App.BERN);
            Eventually.holds(() -> assertThat(bern).anyMatch(event -> event.contains(other.callId())));
        }
        Eventually.holds(() -> assertThat(zurich).anyMatch(event -> event.contains("For Zurich alone")));
        assertThat(bern).noneMatch(event -> event.contains(app.callId()));
    }

    /** Returns once the first event, or the refusal, is in the list. */
    private List<String> events(Api user) {
        List<String> events = new CopyOnWriteArrayList<>();
        WebSocket.Builder builder = HttpClient.newHttpClient().newWebSocketBuilder();
        user.headers().forEach(builder::header);
        builder.buildAsync(
                        URI.create("ws://127.0.0.1:" + node.port(Instance.HTTP) + "/api/v1/events"),
                        new WebSocket.Listener() {
                            @Override
                            public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
                                events.add(text.toString());
                                socket.request(1);
                                return null;
                            }

                            @Override
                            public CompletionStage<?> onClose(WebSocket socket, int code, String reason) {
                                events.add("closed " + code);
                                return null;
                            }
                        })
                .join();
        Eventually.holds(() -> assertThat(events).isNotEmpty());
        return events;
    }
}
