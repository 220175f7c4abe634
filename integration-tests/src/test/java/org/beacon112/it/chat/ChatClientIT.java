package org.beacon112.it.chat;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** {@code beacon chat} and the library's example, with the real ECRF, LIS and PSAP. */
@ExtendWith(ArquillianExtension.class)
class ChatClientIT {
    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    static String callId(Command caller) {
        Matcher urn = Pattern.compile("urn:emergency:uid:callid:[\\w:.]+").matcher(caller.output());
        assertThat(urn.find()).as(caller.output()).isTrue();
        return urn.group();
    }

    private List<JsonObject> messages(String callId) {
        return admin.conversation(callId).getJsonArray("messages").getValuesAs(JsonObject.class);
    }

    @Test
    void theExampleRunsOnTheLibraryAlone() throws Exception {
        String classPath = Stream.of(
                        "beacon112-client",
                        "beacon112-protocol",
                        "beacon112-settings",
                        "jts-core",
                        "woodstox-core",
                        "stax2-api",
                        "parsson",
                        "jakarta.json-api")
                .map(jar -> Checkout.HOME.resolve("lib/" + jar + ".jar").toString())
                .collect(Collectors.joining(File.pathSeparator));
        try (Command backend = Command.start(List.of(
                Path.of(System.getProperty("java.home"), "bin/java").toString(),
                "-Dfile.encoding=UTF-8",
                "-cp",
                classPath,
                Checkout.ROOT.resolve("client/example/Backend.java").toString(),
                "127.0.0.1",
                "" + node.port(Instance.BORDER),
                node.url("/lost").toString()))) {
            String callId = callId(backend.awaitOutput("Connected: sip:bern@").awaitOutput("Responsible: "));
            Eventually.holds(() -> assertThat(messages(callId).toString())
                    .contains("Ich bin gehörlos.", "{\"language\":\"fr\",\"text\":\"Il y a le feu.\"}"));
            admin.reply(callId, "We are coming.").object();
            admin.act(
                            callId,
                            "read",
                            "{\"seq\": "
                                    + messages(callId).stream()
                                            .mapToInt(message -> message.getInt("seq"))
                                            .max()
                                            .orElseThrow()
                                    + "}")
                    .object();
            backend.awaitOutput("PSAP: We are coming.").awaitOutput("Message 1: READ");
            Eventually.holds(
                    () -> assertThat(admin.messages(callId, "out", "receipt")).endsWith("read"));
            admin.act(callId, "close", "").object();
            assertThat(backend.await().status()).isZero();
        }
    }

    @Test
    void theCommandFindsItsPlaceAndExchangesTypingAndFiles() throws Exception {
        Held.push(node, "tel:+41770006001", "WireLess", App.ZURICH, 300);
        Path directory = Checkout.scratch("files");
        byte[] picture = {'G', 'I', 'F', '8', '9', 'a', 0, -1, '\r', '\n'};
        String lis = node.url("/location").toString().replace("//", "//psap:" + node.password("psap") + "@");
        try (Command caller = Command.beacon(
                "chat",
                "--port-offset=" + node.offset(),
                "--from=tel:+41770006001",
                "--lis=" + lis,
                "--ecrf=" + node.url("/"),
                "--save-files=" + directory)) {
            caller.awaitOutput("Connected to sip:zurich@").awaitOutput("The ECRF names");
            assertThat(caller.output()).contains("The LIS places you at 47.37700 N, 8.54000 E, within 300 m.");
            String callId = callId(caller);

            caller.type("/typing");
            Eventually.holds(() -> assertThat(admin.conversation(callId).getBoolean("typing", false))
                    .isTrue());
            caller.type("/file " + Files.write(directory.resolve("smoke.gif"), picture));
            Eventually.holds(
                    () -> assertThat(messages(callId).toString()).contains("\"name\":\"smoke.gif\"", "\"image\":true"));

            admin.act(callId, "typing", "{\"active\": true}").object();
            caller.awaitOutput("The call taker is typing.");
            String files =
                    "/api/v1/conversations/" + admin.conversation(callId).getString("id") + "/files?name=exit.gif";
            admin.with("Content-Type", "image/gif").send("POST", files, picture).object();
            caller.awaitOutput("The PSAP has sent a file");
            assertThat(directory.resolve("1-exit.gif")).hasBinaryContent(picture);
            caller.type("/quit");
            assertThat(caller.await().status()).as(caller.output()).isZero();
        }
    }
}
