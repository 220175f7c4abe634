package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A deployed client that we did not write, unchanged, over WebSocket. */
@ExtendWith(ArquillianExtension.class)
class Ng112JsIT {
    private static Path driver;

    private final Instance node = SharedServer.instance();

    @BeforeAll
    static void install() throws IOException {
        Path source = Checkout.shared("peers/ng112js");
        driver = Checkout.scratch("ng112js");
        for (String file : List.of("chat.mjs", "package.json", "package-lock.json")) {
            Files.write(driver.resolve(file), Files.readAllBytes(source.resolve(file)));
        }
        Command.Result installed =
                Command.start(List.of("npm", "ci", "--ignore-scripts"), driver).await();
        assertThat(installed.status()).as(installed.output()).isZero();
    }

    private Command chat(String options) throws IOException {
        String command = "node chat.mjs --transport ws --service sip:112@app.example --lat 47.377 --lon 8.54 --port "
                + node.port(Instance.BORDER_WS) + " --user " + Sip.token() + " " + options;
        return Command.start(List.of(command.split(" ")), driver);
    }

    @ParameterizedTest
    @CsvSource({"etsi, transfer", "dec112, redirect"})
    void completesAChatThatMovesByReplyTo(String flavour, String move) throws IOException {
        Path capture = driver.resolve(flavour + ".sip");
        try (Command chat = chat("--flavour " + flavour + " --hold 15000 --heartbeat 200 --capture " + capture)) {
            Matcher id = Pattern.compile("\"callId\":\"(\\w+)\"")
                    .matcher(chat.awaitOutput("\"id\":2,\"status\":\"2xx\"").output());
            assertThat(id.find()).isTrue();
            Api desk = node.as("taker-zurich");
            String callId = desk.get("/api/v1/conversations").objects().stream()
                    .map(one -> one.getString("callId"))
                    .filter(one -> one.contains(id.group(1)))
                    .findFirst()
                    .orElseThrow();
            Eventually.holds(() -> assertThat(desk.messages(callId, "in", "text"))
                    .containsExactly("Notruf per Chat", "Es brennt in der Küche."));
            desk.reply(callId, "Die Feuerwehr rückt aus.").object();
            chat.awaitOutput("\"text\":\"Die Feuerwehr rückt aus.\"");

            desk.act(callId, move, "{\"to\": \"geneva\"}").object();
            chat.awaitOutput("This is Geneva");
            Api geneva = node.as("taker-geneva");
            geneva.reply(callId, "Nous arrivons.").object();
            chat.awaitOutput("\"text\":\"Nous arrivons.\"");
            Eventually.holds(
                    () -> assertThat(Files.readString(capture, ISO_8859_1)).contains("MESSAGE sip:geneva@"));
            geneva.act(callId, "close", "").object();

            Command.Result result = chat.await();
            assertThat(result.status()).as(result.output()).isZero();
            assertThat(result.output()).contains("\"state\":\"stopped\",\"origin\":\"remote\"");
            assertThat(desk.conversation(callId).getJsonObject("location").getInt("radius"))
                    .isEqualTo(12);
        }
    }

    @Test
    void completesATestChat() throws IOException {
        Command.Result result = chat("--flavour dec112 --test").await();
        assertThat(result.status()).as(result.output()).isZero();
    }
}
