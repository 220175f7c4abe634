package org.beacon112.cli.chat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.protocol.lmpe.MessageType.HEARTBEAT;
import static org.beacon112.protocol.lmpe.MessageType.IN_CHAT;
import static org.beacon112.protocol.lmpe.MessageType.START;
import static org.beacon112.protocol.lmpe.MessageType.STOP;

import java.io.IOException;
import org.beacon112.cli.chat.app.ScriptedPsap;
import org.beacon112.cli.chat.app.ScriptedPsap.Request;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChatCommandTest {
    @AutoClose
    private final ScriptedPsap psap = new ScriptedPsap();

    ChatCommandTest() throws IOException {}

    @Test
    void sendsLinesMovesAndQuits() throws Exception {
        String input = "Grüezi 🔥\r\n\n/move -33.9, -70.6 12\n/help me\n/quit\nnever sent\n";
        Run run = new Run(
                psap,
                input,
                "--lat",
                "-33.45",
                "--lon",
                "-70.66",
                "--name",
                "Zoë \"Z\" \\",
                "--from",
                "tel:+41440000000");
        Request start = psap.startChat();
        assertThat(start.location()).isEqualTo("33.45000 S, 70.66000 W");
        assertThat(start.header("From").get(0)).startsWith("\"Zoë \\\"Z\\\" \\\\\" <tel:+41440000000>;tag=");
        Request text = psap.expect(IN_CHAT).ok();
        assertThat(text.text()).isEqualTo("Grüezi 🔥");
        assertThat(text.location()).isEqualTo(start.location());
        assertThat(psap.expect(HEARTBEAT).ok().location()).isEqualTo("33.90000 S, 70.60000 W, within 12 m");
        assertThat(psap.expect(IN_CHAT).ok().text()).isEqualTo("/help me");
        assertThat(psap.expect(STOP).ok().location()).startsWith("33.90000 S");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).startsWith("Call Identifier: " + start.callId()).endsWith("You have closed the chat.");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void staysForRepliesAndPrintsThemHarmlessly() throws Exception {
        Run run = new Run(psap, "", "--lat=47", "--lon=8");
        psap.startChat();
        psap.say(259, 2, "Grüezi\u001b[2J\u009b\rYou have closed the chat.");
        psap.say(258, 3, "");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .endsWith(
                        "PSAP: Grüezi\uFFFD[2J\uFFFD",
                        "PSAP: You have closed the chat.",
                        "The PSAP has closed the chat.");
    }

    @Test
    void printsJsonEventsAndStopsAfterTheWait() throws Exception {
        Run run = new Run(psap, "a\\b", "--lat=47", "--lon=8", "--json", "--wait=0.1");
        String callId = psap.startChat().callId();
        Request text = psap.expect(IN_CHAT);
        psap.say(259, 2, "\"é\"\n\u001b");
        text.ok();
        psap.expect(STOP).ok();
        assertThat(run.exitCode()).isZero();
        assertThat(run.out())
                .containsExactlyElementsOf("""
                {"event":"calling","callId":"%s"}
                {"event":"started","psap":"sip:zurich@psap.example"}
                {"event":"message","kind":"start","text":"What has happened?"}
                {"event":"message","kind":"text","text":"\\"é\\"\\n\\u001b"}
                {"event":"delivered","text":"a\\\\b"}
                {"event":"ended","outcome":"closed_by_caller","explanation":"You have closed the chat."}
                """.formatted(callId).lines().toList());
    }

    @Test
    void aTestChatPrintsTheReport() throws Exception {
        Run run = new Run(psap, "ignored", "--lat=47", "--lon=8", "--test", "--service=urn:service:sos.fire");
        psap.accept();
        assertThat(psap.expect(START).ok().uri()).isEqualTo("urn:service:sos.fire.test");
        psap.say(258, 1, "Zurich\r\nurn:service:sos.fire.test\r\n47 N");
        assertThat(run.exitCode()).isZero();
        assertThat(run.out()).containsSequence("PSAP: Zurich", "PSAP: urn:service:sos.fire.test", "PSAP: 47 N");
    }

    @Test
    void aRefusedChatWithoutLocationSaysBoth() throws Exception {
        Run run = new Run(psap, "", "--service=112");
        psap.accept();
        Request start = psap.expect(START).answer("486 Busy Here");
        assertThat(start.uri()).isEqualTo("sip:112@127.0.0.1");
        assertThat(start.header("Geolocation")).isEmpty();
        assertThat(start.text()).isEqualTo("I need help.");
        assertThat(run.exitCode()).isEqualTo(3);
        assertThat(run.err())
                .containsExactly(
                        "Without --lat and --lon the chat has no location, and may reach a distant PSAP.",
                        "The chat was refused with 486 Busy Here.");
    }

    @Test
    void badLinesAreReportedAndTheChatGoesOn() throws Exception {
        Run run =
                new Run(psap, "/move 91 8\n/move 47\n" + "x".repeat(100_001) + "\nhelp\n/quit", "--lat=47", "--lon=8");
        psap.startChat();
        assertThat(psap.expect(IN_CHAT).ok().text()).isEqualTo("help");
        psap.expect(STOP).ok();
        assertThat(run.exitCode()).isEqualTo(4);
        assertThat(run.err())
                .containsExactly(
                        "\"/move 91 8\" was not delivered: latitude 91.0 is not between -90 and 90.",
                        "\"/move 47\" was not delivered: the form is /move LAT LON [RADIUS].",
                        "\"" + "x".repeat(60) + "…\" was not delivered: a message may have at most 100000 characters.");
    }

    @Test
    void aPortThatIsNotSipIsGivenUpAtOnce() throws Exception {
        Run run = new Run(psap, "", "--lat=47", "--lon=8");
        psap.accept();
        psap.expect(START);
        psap.write("HTTP/1.1 400 Bad Request\r\n\r\n");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err()).singleElement().asString().endsWith("the other side does not speak SIP.");
    }

    @Test
    void aClosedPortIsOneSentence() throws Exception {
        psap.vanish();
        Run run = new Run(psap, "", "--lat=47", "--lon=8");
        assertThat(run.exitCode()).isEqualTo(1);
        assertThat(run.err())
                .singleElement()
                .asString()
                .startsWith("Cannot connect to 127.0.0.1:" + psap.port() + ": ");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --lat 47                         | needs both --lat and --lon
            --radius 5                       | needs both --lat and --lon
            --lat 47,3 --lon 8               | latitude '47,3' is not a number
            --lat NaN --lon 8                | latitude 'NaN' is not a number
            --lat 47 --lon 181               | longitude 181.0 is not between -180 and 180
            --lat 47 --lon 8 --radius -1     | radius -1 is not between 0 and 1000000 metres
            --heartbeat 0                    | --heartbeat 0 is not between 0.1 and 86400 seconds
            --wait soon                      | --wait 'soon' is not a number
            --port-offset 70000              | is not between 1 and 65535
            --host 127.0.0.1:5060            | is not a bare host name
            --transport udp                  | tcp or tls, not 'udp'
            --ca ca.pem                      | --ca needs --transport tls
            --transport tls --ca absent.pem  | absent.pem does not exist
            --transport tls --ca pom.xml     | pom.xml holds no certificate
            --service police                 | neither a URN
            --service 112 --test             | --test needs a service URN
            --from someone                   | must be a URI such as
            --from sip:a>b@c                 | must be a URI such as
            --name a\tb                      | must be one line
            """)
    void aWrongOptionIsOneSentence(String options, String cause) throws Exception {
        Run run = new Run(psap, "", options.split(" "));
        assertThat(run.exitCode()).isEqualTo(2);
        assertThat(run.err()).singleElement().asString().contains(cause);
    }
}
