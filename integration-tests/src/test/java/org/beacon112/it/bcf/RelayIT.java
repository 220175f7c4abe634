package org.beacon112.it.bcf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The media of calls that the node proxies to a PSAP of another make. */
@ExtendWith(ArquillianExtension.class)
class RelayIT {
    private static final String SDP = "application/sdp";
    private static final String PSAP_HOST = "127.0.0.7";

    private final Instance node = SharedServer.instance();
    private SipPeer psap;
    private Layer layer;
    private App app;
    private DatagramSocket callerMedia;
    private DatagramSocket psapMedia;
    private Sip ok;
    private Sip invite;

    @BeforeEach
    void connect() throws Exception {
        psap = SipPeer.listening();
        layer = Layer.serving(node, App.SOS, psap.uri("outside"));
        app = App.at(node);
        callerMedia = socket("127.0.0.1");
        psapMedia = socket(PSAP_HOST);
    }

    @AfterEach
    void disconnect() throws IOException {
        layer.close();
        app.close();
        psap.close();
        callerMedia.close();
        psapMedia.close();
    }

    private static DatagramSocket socket(String host) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName(host));
        socket.setSoTimeout((int) Eventually.LIMIT.toMillis());
        return socket;
    }

    private static String sdp(String host, int audio, String... more) {
        return "v=0\r\no=- 1 1 IN IP4 " + host + "\r\ns=-\r\nc=IN IP4 " + host + "\r\nt=0 0\r\nm=audio " + audio
                + " RTP/AVP 8\r\n" + String.join("", more);
    }

    /** Names an address that the caller's packets do not come from, as behind NAT. */
    private static String callerSdp(String... more) {
        return sdp("127.0.0.8", 4000, more);
    }

    private String psapSdp(String... more) {
        return sdp(PSAP_HOST, psapMedia.getLocalPort(), more);
    }

    private static int port(Sip message, String type) {
        Matcher line = Pattern.compile("m=" + type + " (\\d+)").matcher(message.text());
        assertThat(line.find()).as(message.text()).isTrue();
        return Integer.parseInt(line.group(1));
    }

    private static String around(String sdp) {
        return "--b\r\nContent-Type: application/pidf+xml\r\n\r\n" + App.circle(Layer.INSIDE, 20)
                + "\r\n--b\r\nContent-Type: application/sdp\r\nContent-Length: " + sdp.length() + "\r\n\r\n" + sdp
                + "\r\n--b\r\nContent-Type: application/octet-stream\r\n\r\n\0\1ü\r\n--b--\r\n";
    }

    private Sip dial(String sdp) throws Exception {
        Sip sent = app.peer()
                .send(Calls.invite(app, "sip:112@app.example").body("multipart/mixed; boundary=b", around(sdp)));
        invite = psap.awaitRequest("INVITE");
        return sent;
    }

    private void answer(Sip sent, String sdp) throws Exception {
        psap.send(
                invite.response(200).add("Contact: <" + psap.uri("taker") + ">").body(SDP, sdp));
        ok = app.peer().awaitResponse(sent, status -> status == 200);
    }

    private Sip fromCaller(String method, int sequence) {
        return Calls.inDialog(method, ok, ok, ok.values("Record-Route"), sequence);
    }

    private Sip fromPsap(String method, int sequence) {
        return Calls.inDialog(method, invite, ok, invite.values("Record-Route"), sequence)
                .set("From", ok.header("To"))
                .set("To", ok.header("From"));
    }

    private void hangUp() throws Exception {
        Sip bye = app.peer().send(fromCaller("BYE", 9));
        psap.send(psap.awaitRequest("BYE").response(200));
        app.peer().awaitResponse(bye, status -> status == 200);
    }

    private static void assertCarries(DatagramSocket from, int relayPort, DatagramSocket to) throws IOException {
        byte[] rtp = ByteBuffer.allocate(172)
                .putInt(0x80080001)
                .putInt(0)
                .putInt(from.getLocalPort())
                .put(Sip.token().getBytes(UTF_8))
                .array();
        from.send(new DatagramPacket(rtp, rtp.length, InetAddress.getLoopbackAddress(), relayPort));
        DatagramPacket heard = new DatagramPacket(new byte[500], 500);
        to.receive(heard);
        assertThat(Arrays.copyOf(heard.getData(), heard.getLength())).isEqualTo(rtp);
        assertThat(heard.getPort()).isBetween(50_000, 59_999);
    }

    private static void assertFreed(int... ports) {
        for (int port : ports) {
            Eventually.holds(() -> {
                for (int each : List.of(port, port + 1)) {
                    assertThatCode(() -> new DatagramSocket(each, InetAddress.getLoopbackAddress()).close())
                            .doesNotThrowAnyException();
                }
            });
        }
    }

    @Test
    void mediaPassesBothWaysAndNeitherPartySeesTheOther() throws Exception {
        answer(dial(callerSdp()), psapSdp());
        app.peer().send(fromCaller("ACK", 1));

        String shown = invite.text().replaceAll("(?s).*?\r\n\r\n(v=0.*?\r\n)\r\n--b.*", "$1");
        assertThat(invite.text()).isEqualTo(around(shown)).doesNotContain("127.0.0.8");
        assertThat(ok.text()).doesNotContain(PSAP_HOST);
        assertCarries(callerMedia, port(ok, "audio"), psapMedia);
        assertCarries(psapMedia, port(invite, "audio"), callerMedia);

        hangUp();
        assertFreed(port(ok, "audio"), port(invite, "audio"));
    }

    @Test
    void aDelayedOfferIsRelayed() throws Exception {
        Sip sent = app.peer().send(Calls.invite(app, "sip:112@app.example"));
        invite = psap.awaitRequest("INVITE");
        answer(sent, psapSdp());
        app.peer().send(fromCaller("ACK", 1).body(SDP, callerSdp()));
        Sip ack = psap.awaitRequest("ACK");

        assertCarries(callerMedia, port(ok, "audio"), psapMedia);
        assertCarries(psapMedia, port(ack, "audio"), callerMedia);
        hangUp();
    }

    @Test
    void streamsComeAndGoAndARefusedOfferChangesNothing() throws Exception {
        answer(dial(callerSdp()), psapSdp());
        app.peer().send(fromCaller("ACK", 1));

        Sip moving = psap.send(fromPsap("UPDATE", 1).body(SDP, sdp(PSAP_HOST, 9, "m=video 5000 RTP/AVP 96\r\n")));
        Sip refused = app.peer().awaitRequest("UPDATE");
        app.peer().send(refused.response(488));
        psap.awaitResponse(moving, status -> status == 488);
        assertFreed(port(refused, "video"));
        assertCarries(callerMedia, port(ok, "audio"), psapMedia);

        Sip adding = app.peer().send(fromCaller("UPDATE", 2).body(SDP, callerSdp("m=text 4002 RTP/AVP 98\r\n")));
        Sip offered = psap.awaitRequest("UPDATE");
        assertThat(port(offered, "audio")).isEqualTo(port(invite, "audio"));
        try (DatagramSocket text = socket(PSAP_HOST)) {
            psap.send(offered.response(200).body(SDP, psapSdp("m=text " + text.getLocalPort() + " RTP/AVP 98\r\n")));
            Sip added = app.peer().awaitResponse(adding, status -> status == 200);
            assertCarries(callerMedia, port(added, "text"), text);
        }

        Sip removing = app.peer().send(fromCaller("UPDATE", 3).body(SDP, callerSdp("m=text 0 RTP/AVP 98\r\n")));
        psap.send(psap.awaitRequest("UPDATE").response(200).body(SDP, psapSdp("m=text 0 RTP/AVP 98\r\n")));
        app.peer().awaitResponse(removing, status -> status == 200);
        assertFreed(port(offered, "text"));
        assertCarries(callerMedia, port(ok, "audio"), psapMedia);
        hangUp();
    }

    @Test
    void aCancelledCallFreesItsPorts() throws Exception {
        Sip sent = dial(callerSdp());
        psap.send(invite.response(180));
        app.peer().awaitResponse(sent, status -> status == 180);

        app.peer()
                .send(new Sip(sent.startLine(), sent.lines(), "")
                        .to("CANCEL", sent.target())
                        .set("CSeq", "1 CANCEL"));
        psap.send(psap.awaitRequest("CANCEL").response(200));
        psap.send(invite.response(487));

        app.peer().awaitResponse(sent, status -> status == 487);
        assertFreed(port(invite, "audio"));
    }

    @Test
    void aDescriptionThatCannotBeReadStillReachesThePsap() throws Exception {
        Sip sent = dial("no description at all");

        assertThat(invite.latin1Body()).isEqualTo(sent.latin1Body());
        answer(sent, "nor is this");
        assertThat(ok.text()).isEqualTo("nor is this");
        app.peer().send(fromCaller("ACK", 1));
        hangUp();
    }
}
