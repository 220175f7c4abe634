package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.beacon112.it.harness.App;
import org.beacon112.it.pemea.RoomClient;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** PEMEA rooms, with the caller's app provider on loopback. */
abstract class RoomScenarios extends DeskScenario {
    @Test
    void aRoomIsOpenedAndAFirstResponderJoins() throws Exception {
        CompletableFuture<JsonObject> invocation = new CompletableFuture<>();
        HttpServer provider = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        provider.createContext("/im", exchange -> {
            invocation.complete(Json.createReader(exchange.getRequestBody()).readObject());
            exchange.sendResponseHeaders(200, -1);
            exchange.close();
        });
        provider.start();
        try {
            signIn("taker-zurich");
            desk.click(row(
                    "waiting",
                    announce("http://127.0.0.1:" + provider.getAddress().getPort() + "/im")));
            desk.click(".open-room");
            desk.shows(".room", "The caller is invited");
            talk(invocation.join());
        } finally {
            provider.stop(0);
        }
    }

    private void talk(JsonObject invocation) throws Exception {
        desk.click(".add-party");
        desk.type("dialog select", "Medical");
        desk.click("dialog .primary");
        JsonObject invitation = Json.createObjectBuilder()
                .add("uri", desk.property("[name=uri]", "value"))
                .add("token", desk.property("[name=token]", "value"))
                .build();
        desk.screenshot("invitation");
        desk.click("dialog button");
        try (RoomClient caller = new RoomClient(NODE, invocation).join("App", "CALLER", 0)) {
            desk.type(REPLY, "Who is hurt?", Keys.ENTER);
            assertThat(caller.awaitText()).isEqualTo("Who is hurt?");
            caller.text("Mein Nachbar");
            desk.showsAll(".message.in", "Mein Nachbar", "App");
            try (RoomClient medic = new RoomClient(NODE, invitation).join("Ambulance 3", "MED", 0)) {
                medic.text("Wir sind in 4 Minuten da");
                desk.showsAll(".message.in", "in 4 Minuten", "Ambulance 3");
            }
            desk.showsAll(".room .offline", "Medical", "Ambulance 3");
            desk.showsAll(".room .online", "Caller", "German");
            desk.review("room");
        }
    }

    /** As a PEMEA node does. Returns the Call Identifier. */
    private static String announce(String imUri) {
        JsonObject context = Json.createObjectBuilder()
                .add("callerUri", "tel:+41790000103")
                .add("pidfLo", App.circle(App.ZURICH, 20))
                .add(
                        "apMoreInformation",
                        "<apMoreInformation><information typeOfInfo='IM' protocol='PEMEA'>" + imUri
                                + "</information></apMoreInformation>")
                .build();
        return NODE.as("provider")
                .put("/pemea/v1/emergencies/" + UUID.randomUUID(), context.toString())
                .object()
                .getString("callId");
    }
}
