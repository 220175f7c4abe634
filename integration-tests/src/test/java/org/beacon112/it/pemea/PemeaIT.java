package org.beacon112.it.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** A PEMEA node and its application provider, both on loopback, and a call taker on the API. */
@ExtendWith(ArquillianExtension.class)
class PemeaIT {
    private static final String IM = "<information typeOfInfo=\"IM\" protocol=\"PEMEA\"/>";

    private final BlockingQueue<String> posts = new LinkedBlockingQueue<>();
    private final HttpServer provider =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final String base = "http://127.0.0.1:" + provider.getAddress().getPort();
    private final String path = "/pemea/v1/emergencies/" + UUID.randomUUID();

    PemeaIT() throws IOException {
        provider.createContext("/", exchange -> {
            try (exchange) {
                posts.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
                exchange.sendResponseHeaders(200, -1);
            }
        });
        provider.start();
    }

    @AfterEach
    void stop() {
        provider.stop(0);
    }

    private String context(String imUri) {
        return Json.createObjectBuilder()
                .add("callerUri", "tel:+41760005001")
                .add("callerName", "App user")
                .add("pidfLo", App.circle("47.377 8.54", 20))
                .add(
                        "additionalData",
                        Json.createArrayBuilder()
                                .add(
                                        "<EmergencyCallData.Comment><Comment>Cannot speak</Comment></EmergencyCallData.Comment>"))
                .add("onCapSupportPost", base + "/support")
                .add(
                        "apMoreInformation",
                        "<apMoreInformation><information typeOfInfo='IM' protocol='PEMEA'>" + imUri
                                + "</information><information typeOfInfo='SIP_Request' protocol='sip'>" + base
                                + "</information></apMoreInformation>")
                .build()
                .toString();
    }

    private String posted() throws InterruptedException {
        return requireNonNull(posts.poll(Eventually.LIMIT.toSeconds(), TimeUnit.SECONDS));
    }

    private JsonObject invocation() throws InterruptedException {
        assertThat(posted()).contains(IM).doesNotContain("SIP_Request");
        return Json.createReader(new StringReader(posted())).readObject();
    }

    @Test
    void aCallerACallTakerAndAFirstResponderTalkUntilTheContextEnds() throws Exception {
        Instance node = SharedServer.instance();
        Api pemea = node.as("provider");
        Api desk = node.as("taker-zurich");
        JsonObject emergency = pemea.put(path, context(base + "/im")).object();
        String callId = emergency.getString("callId");
        String room = "/api/v1/conversations/" + emergency.getString("conversation") + "/room";
        assertThat(emergency.getString("apMoreInformation")).contains(IM);
        assertThat(desk.conversation(callId).toString())
                .contains("\"channel\":\"pemea\"", "\"state\":\"waiting\"", "App user", "Cannot speak", "47.377");
        node.as("taker-bern").post(room, "").problem(404);
        desk.post(room + "/parties", "{\"role\":\"POLICE\"}").problem(409);

        assertThat(desk.post(room, "").object().getString("state")).isEqualTo("open");
        JsonObject invocation = invocation();
        assertThat(invocation).containsOnlyKeys("uri", "token", "expiry");
        long seen;
        try (RoomClient caller =
                new RoomClient(node, invocation).join("App", "CALLER", 0).text("Hilfe <b>\\u0000")) {
            seen = caller.await("TEXT_MESSAGE").getJsonNumber("timestamp").longValue();
            assertThat(desk.messages(callId, "in", "text"))
                    .singleElement()
                    .asString()
                    .startsWith("Hilfe <b>");
            assertThat(caller.say("{oops").await("ERROR").getString("reasonCode"))
                    .isEqualTo("badMessage");
        }
        Eventually.holds(() -> assertThat(desk.get(room).body()).contains("OFFLINE"));
        desk.reply(callId, "Who is hurt?").object();

        JsonObject party = desk.post(room + "/parties", "{\"role\":\"MED\"}").object();
        String secure = party.getString("uri")
                .replace(node.url("").toString(), "https://127.0.0.1:" + node.port(Instance.HTTPS));
        try (RoomClient caller = new RoomClient(node, invocation).join("App", "CALLER", seen);
                RoomClient medic =
                        new RoomClient(node, secure, party.getString("token")).join("Ambulance 3", "MED", 0)) {
            assertThat(caller.awaitText()).isEqualTo("Who is hurt?");
            assertThat(medic.awaitText()).startsWith("Hilfe");
            List<String> burst = IntStream.range(0, 30)
                    .mapToObj(i -> i + " " + "x".repeat(i * 1000))
                    .toList();
            burst.forEach(medic::text);
            for (String text : burst) {
                assertThat(caller.awaitText()).isEqualTo(text);
            }
            Eventually.holds(
                    () -> assertThat(desk.messages(callId, "out", "delivery")).containsExactly("delivered"));
            assertThat(pemea.put(path, "{\"position\":{\"lat\":47.378,\"lon\":8.541,\"radius\":5}}")
                            .status())
                    .isEqualTo(200);
            assertThat(desk.conversation(callId).toString()).contains("47.378", "App user");

            node.as("psap").delete(path).problem(404);
            assertThat(pemea.delete(path).status()).isEqualTo(204);
            assertThat(caller.closed).succeedsWithin(Eventually.LIMIT).isEqualTo(1000);
        }
        assertThat(desk.conversation(callId).getString("state")).isEqualTo("closed");
        assertThat(RoomClient.handshake(node, invocation.getString("uri"), invocation.getString("token")))
                .isEqualTo(410);
        pemea.put(path, "{}").problem(409);
        assertThat(desk.get(room + "/log").objects())
                .extracting(entry -> entry.getString("content"))
                .contains("{oops", "The room has ended.");
        assertThat(posts).isEmpty();
        assertThat(node.log()).doesNotContain("Hilfe", invocation.getString("token"));
    }

    @Test
    void onTheEmbeddedDatabaseAReplyOpensTheRoomAndClosingEndsIt() throws Exception {
        Instance node = Neighbour.instance();
        Api desk = node.as("taker-basel");
        String callId =
                node.as("psap").put(path, context(base + "/im")).object().getString("callId");
        desk.reply(callId, "Basel here").object();
        JsonObject invocation = invocation();
        String uri = invocation.getString("uri");
        String token = invocation.getString("token");

        assertThat(RoomClient.handshake(
                        node, uri.replaceFirst("[^/]*$", UUID.randomUUID().toString()), token))
                .isEqualTo(401);
        assertThat(RoomClient.handshake(node, uri, "AAAA")).isEqualTo(401);
        assertThat(node.anonymous().get(URI.create(uri).getPath()).problem(401)).contains("Bearer");
        try (RoomClient caller = new RoomClient(node, invocation).join("App", "CALLER", 0)) {
            assertThat(caller.awaitText()).isEqualTo("Basel here");
            desk.act(callId, "close", "").object();
            assertThat(caller.awaitText()).contains("closed this chat");
            assertThat(caller.closed).succeedsWithin(Eventually.LIMIT).isEqualTo(1000);
        }
        assertThat(node.as("psap").get(path).object().getJsonObject("room").getString("state"))
                .isEqualTo("ended");
    }

    @Test
    void anEmergencyWhoseProviderMayNotBeCalledStillReachesTheDesk() {
        Instance node = SharedServer.instance();
        Api desk = node.as("taker-zurich");
        node.anonymous().put(path, "{}").problem(401);
        desk.put(path, "{}").problem(403);
        assertThat(node.as("provider").put(path, "{").problem(400)).contains("JSON");

        JsonObject emergency = node.as("provider")
                .put(path, context("https://unlisted.invalid/im"))
                .object();
        assertThat(emergency.getString("apMoreInformation")).doesNotContain(IM);
        assertThat(emergency.getJsonArray("warnings").toString()).contains("fetch.hosts");
        desk.act(emergency.getString("callId"), "answer", "").object();
        Eventually.holds(
                () -> assertThat(desk.get("/api/v1/conversations/" + emergency.getString("conversation") + "/room")
                                .body())
                        .contains("failed", "offers no chat"));
        assertThat(node.as("provider").delete(path).status()).isEqualTo(204);
        assertThat(node.anonymous().get("/pemea/v1/room.schema.json").object()).containsKey("$schema");
    }
}
