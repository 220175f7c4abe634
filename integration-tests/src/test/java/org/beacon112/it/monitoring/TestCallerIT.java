package org.beacon112.it.monitoring;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.function.UnaryOperator;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.TestCaller;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.protocol.sip.SipAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Calls that connect, and then fail. The peer stands for the whole network. */
class TestCallerIT {
    private static final Duration HOLD = Duration.ofMillis(600);

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            # mirrors | packets returned | packets until BYE | finding
            true  | 3 | 3 | passed
            true  | 1 | 1 | It was answered, and dropped after
            true  | 2 | 4 | It was answered, but its audio stopped coming back.
            true  | 0 | 4 | It was answered, but no audio came back.
            false | 0 | 0 | It was answered, but the PSAP did not agree to return audio
            """)
    void aCallPassesOnlyIfItStaysUpAndReturnsMedia(boolean mirrors, int returned, int heard, String finding)
            throws Exception {
        try (SipPeer psap = SipPeer.listening();
                DatagramSocket media = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            media.setSoTimeout((int) Eventually.LIMIT.toMillis());
            FutureTask<TestCaller.Finding> test = new FutureTask<>(() -> TestCaller.call(
                    new Border(
                            "127.0.0.1",
                            SipAddress.parse(psap.uri("a")).orElseThrow().port(),
                            null),
                    new Opening(new Caller("sip:probe@app.example", ""), "urn:service:sos.test", null, ""),
                    Eventually.LIMIT,
                    HOLD,
                    UnaryOperator.identity()));
            new Thread(test).start();

            Sip invite = psap.awaitRequest("INVITE");
            Sip answer = invite.response(200)
                    .add("Contact: <" + psap.uri("a") + ">")
                    .body("application/sdp", answer(media.getLocalPort(), mirrors));
            psap.send(answer);
            psap.awaitRequest("ACK");
            for (int i = 0; i < heard; i++) {
                DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
                media.receive(packet);
                if (i < returned) {
                    media.send(packet);
                }
            }
            psap.send(Sip.request("BYE", "sip:probe@app.example", "<sip:a@psap.example>")
                    .set("From", answer.header("To"))
                    .set("To", invite.header("From"))
                    .set("Call-ID", invite.header("Call-ID")));

            assertThat(requireNonNullElse(test.get().fault(), "passed")).startsWith(finding);
        }
    }

    private static String answer(int port, boolean mirrors) {
        return "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio " + port
                + " RTP/AVP 8\r\n" + (mirrors ? "a=loopback:rtp-pkt-loopback\r\na=loopback-mirror\r\n" : "")
                + "m=text 0 RTP/AVP 98\r\n";
    }
}
