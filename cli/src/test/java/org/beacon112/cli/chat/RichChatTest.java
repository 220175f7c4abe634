package org.beacon112.cli.chat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.protocol.lmpe.MessageType.GENERIC;
import static org.beacon112.protocol.lmpe.MessageType.IN_CHAT;
import static org.beacon112.protocol.lmpe.MessageType.START;
import static org.beacon112.protocol.lmpe.MessageType.STOP;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beacon112.cli.chat.app.ScriptedPsap;
import org.beacon112.cli.chat.app.ScriptedPsap.Request;
import org.beacon112.protocol.mime.Part;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Languages, files, receipts and look-ups in the command. */
class RichChatTest {
    @AutoClose
    private final ScriptedPsap psap = new ScriptedPsap();

    @TempDir
    Path directory;

    RichChatTest() throws IOException {}

    @Test
    void sendsLanguagesFilesAndGenericContent() throws Exception {
        byte[] picture = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1a, '\n', 0, -1, '\r', '\n'};
        Path file = Files.write(directory.resolve("Küche 1.png"), picture);
        Run run =
                new Run(psap, "Feuer\n/say de: a | b | fr-CH: Au feu\n/file '" + file + "'\n/quit", "--language=de,fr");
        assertThat(psap.startChat().header("Accept-Language")).containsExactly("de, fr");
        assertThat(psap.expect(IN_CHAT).ok().header("Content-Language")).containsExactly("de");
        assertThat(psap.expect(IN_CHAT).ok().parts())
                .extracting(part -> part.header("Content-Language").orElseThrow() + "=" + part.text())
                .containsExactly("de=a | b", "fr-CH=Au feu");
        Part sent = psap.expect(IN_CHAT).ok().parts().get(0);
        assertThat(sent.content()).isEqualTo(picture);
        assertThat(sent.mediaType()).isEqualTo("image/png");
        assertThat(sent.header("Content-Disposition")).contains("attachment; filename=\"Küche 1.png\"");
        psap.expect(STOP).ok();
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void aGenericMessageLeavesBeforeTheStop() throws Exception {
        Run run = new Run(psap, "/generic application/json {\"battery\": 9}\n/quit");
        psap.startChat();
        assertThat(psap.expect(GENERIC).ok().parts().get(0).text()).isEqualTo("{\"battery\": 9}");
        psap.expect(STOP).ok();
        assertThat(run.exitCode()).isZero();
    }

    @Test
    void showsLanguagesKeepsFilesInTheirDirectoryAndSaysWhatWasRead() throws Exception {
        Path taken = Files.writeString(directory.resolve("1-.._plan.pdf"), "mine");
        Run run = new Run(psap, "", "--save-files=" + directory);
        psap.startChat();
        psap.send(259, 2, """
                --b
                Content-Type: text/plain
                Content-Language: de

                Raus!
                --b
                Content-Type: text/plain
                Content-Language: fr

                Sortez!
                --b
                Content-Type: application/pdf
                Content-Disposition: attachment; filename="../../.. plan.pdf"
                Content-Transfer-Encoding: base64

                JVBERg==
                --b--
                """, "Content-Type: multipart/mixed; boundary=b");
        assertThat(psap.expect(GENERIC).ok().parts().get(0).text()).contains("\"msgId\":2,\"status\":\"read\"");
        psap.say(266, 3, "");
        psap.say(258, 4, "");
        assertThat(run.exitCode()).isZero();
        Path saved = directory.resolve("2-.._plan.pdf");
        assertThat(run.out())
                .containsSequence(
                        "PSAP [de]: Raus!",
                        "PSAP [fr]: Sortez!",
                        "The PSAP has sent a file (application/pdf, 4 bytes): " + saved,
                        "The chat is being transferred. What you type waits for the next PSAP.");
        assertThat(saved).hasContent("%PDF");
        assertThat(taken).hasContent("mine");
    }

    @Test
    void badCommandsAreReportedAndTheChatGoesOn() throws Exception {
        Path large = Files.write(directory.resolve("large.jpg"), new byte[1_000_001]);
        Run run = new Run(
                psap,
                "/say hello\n/file " + directory + "\n/file " + large + "\n/generic x\n/typing fast\n/quit",
                "--lat=47",
                "--lon=8");
        psap.startChat();
        psap.expect(STOP).ok();
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.err())
                .extracting(line -> line.replaceFirst(".* was not delivered: ", ""))
                .containsExactly(
                        "the form is /say de: TEXT | fr: TEXT.",
                        "there is no such file.",
                        "a message may have at most 20 parts and 1000000 bytes.",
                        "the form is /generic TYPE BODY, with a type such as application/json.",
                        "the form is /typing [off].");
    }

    @Test
    void serversThatFailCostNoChatAndRevealNoPassword() throws Exception {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            exchange.sendResponseHeaders(503, -1);
            exchange.close();
        });
        server.start();
        try {
            String host = "127.0.0.1:" + server.getAddress().getPort();
            Run run = new Run(psap, "/quit", "--lis=http://psap:secret@" + host);
            psap.accept();
            Request start = psap.expect(START).answer("486 Busy Here");
            assertThat(start.header("Geolocation")).isEmpty();
            assertThat(run.exitCode()).isEqualTo(3);
            assertThat(run.err().get(0))
                    .isEqualTo("The LIS at http://" + host + "/location gave no location: it answered with HTTP 503.");

            Run lookup = new Run(psap, "", "--ecrf=http://" + host, "--lat=47", "--lon=8", "--lookup-only");
            assertThat(lookup.exitCode()).isEqualTo(1);
            assertThat(lookup.err())
                    .containsExactly("The ECRF at http://" + host + "/lost gave no PSAP: it answered with HTTP 503.");
        } finally {
            server.stop(0);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--language=deutsch!, a language must be a tag",
        "--receipts=all, --receipts is read",
        "--lookup-only, needs --lis or --ecrf",
        "--ecrf=ecrf.example, --ecrf must be a URL"
    })
    void aWrongOptionIsOneSentence(String option, String cause) throws Exception {
        Run run = new Run(psap, "", option);
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).singleElement().asString().contains(cause);
    }
}
