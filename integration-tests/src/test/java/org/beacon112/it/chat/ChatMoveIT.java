package org.beacon112.it.chat;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code beacon chat} while the real PSAPs hand it on. */
@ExtendWith(ArquillianExtension.class)
class ChatMoveIT {
    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @ParameterizedTest
    @ValueSource(strings = {"transfer", "redirect"})
    void noLineIsLostOrDoubled(String how) throws Exception {
        try (Command caller =
                Command.beacon("chat", "--port-offset=" + node.offset(), "--lat=46.948", "--lon=7.447", "--json")) {
            caller.type("line 0.");
            String callId = ChatClientIT.callId(caller.awaitOutput("\"delivered\""));
            CompletableFuture<Api.Answer> moved =
                    CompletableFuture.supplyAsync(() -> admin.act(callId, how, "{\"to\": \"zurich\"}"));
            for (int line = 1; line <= 20; line++) {
                caller.type("line " + line + ".");
                Thread.sleep(20);
            }
            moved.join().object();
            caller.awaitOutput("{\"event\":\"started\",\"psap\":\"sip:zurich@").type("/quit");
            assertThat(caller.await().status()).as(caller.output()).isZero();
            assertThat(caller.output()).contains("{\"event\":\"moving\",\"kind\":\"" + how + "\"}");

            JsonObject zurich = admin.conversations(callId).get(1);
            assertThat(zurich.getString("psap")).isEqualTo("zurich");
            String transcript = admin
                    .get("/api/v1/conversations/" + zurich.getString("id"))
                    .object()
                    .getJsonArray("messages")
                    .getValuesAs(JsonObject.class)
                    .stream()
                    .map(message -> message.getString("text"))
                    .collect(Collectors.joining("\n"));
            assertThat(transcript.lines().filter(line -> line.startsWith("line ")))
                    .containsExactlyElementsOf(IntStream.rangeClosed(0, 20)
                            .mapToObj(line -> "line " + line + ".")
                            .toList());
        }
    }
}
