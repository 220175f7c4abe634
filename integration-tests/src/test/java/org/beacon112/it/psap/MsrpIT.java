package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.Certificate;
import java.util.HexFormat;
import javax.net.ssl.SSLSocket;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Kamailio;
import org.beacon112.it.harness.Openssl;
import org.beacon112.settings.Pem;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** RFC 4975 and 4976 on the wire, with Kamailio as the relay. */
@ExtendWith(ArquillianExtension.class)
class MsrpIT extends BridgeScenario {
    private static final String BEHIND_NAT = "msrp://phone.invalid:9/phone;tcp";

    private Socket socket;
    private String answer;
    private String from = BEHIND_NAT;
    private String to;

    private CallDesk call(String protocol, String path, String attributes) throws Exception {
        CallDesk desk = ring(phone.terminal.voice() + "m=message 9 " + protocol
                + " *\r\na=accept-types:text/plain\r\na=path:" + path + "\r\n" + attributes);
        desk.post("answer", "").object();
        answer = phone.answered().text();
        to = attribute("path");
        return desk;
    }

    private String attribute(String name) {
        assertThat(answer).contains("a=" + name + ":");
        return answer.replaceFirst("(?s).*a=" + name + ":([^\r]*).*", "$1");
    }

    private int port() {
        return Integer.parseInt(answer.replaceFirst("(?s).*m=message (\\d+).*", "$1"));
    }

    private void use(Socket connected) throws IOException {
        socket = kept(connected);
        socket.setSoTimeout((int) Eventually.LIMIT.toMillis());
    }

    private void write(String frame) throws IOException {
        socket.getOutputStream().write(frame.replace("\n", "\r\n").getBytes(UTF_8));
    }

    private void send(String range, String text, char flag) throws IOException {
        write("""
                MSRP a786hjs2 SEND
                To-Path: %s
                From-Path: %s
                Message-ID: 87652491
                Byte-Range: %s
                Success-Report: yes
                Content-Type: text/plain

                %s
                -------a786hjs2%s
                """.formatted(to, from, range, text, flag));
        assertThat(read()).startsWith("MSRP a786hjs2 200 ");
    }

    private String read() throws IOException {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        while (!frame.toString(UTF_8).matches("(?s).*\n-------\\S+\r\n")) {
            int next = socket.getInputStream().read();
            assertThat(next).as(frame.toString(UTF_8)).isNotNegative();
            frame.write(next);
        }
        return frame.toString(UTF_8);
    }

    private void converse(CallDesk desk) throws IOException {
        send("1-*/15", "Fire in ", '+');
        send("9-15/15", "Zürich", '$');
        assertThat(read()).contains(" REPORT\r\n", "Byte-Range: 1-15/15", "Status: 000 200");
        Eventually.holds(() -> assertThat(desk.lines()).containsExactly("in: Fire in Zürich"));
        desk.post("messages", "{'text': 'Which floor?'}").object();
        assertThat(read()).contains(" SEND\r\n", "To-Path: " + from + "\r\n", "Which floor?\r\n-------");
    }

    private static String fingerprint(Certificate certificate) throws GeneralSecurityException {
        byte[] digest = MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded());
        return "SHA-256 " + HexFormat.ofDelimiter(":").withUpperCase().formatHex(digest);
    }

    @Test
    void messagesReachTheDeskAndAPartyWithRealTimeTextWhateverOthersSend() throws Exception {
        CallDesk desk = call("TCP/MSRP", from, "");
        assertThat(port()).isEqualTo(node.port(2855));
        try (Socket stranger = new Socket(InetAddress.getLoopbackAddress(), port())) {
            stranger.getOutputStream().write("MSRP x SEND\r\n\0\r\nGET / HTTP/1.1\r\n\r\n".getBytes(UTF_8));
        }
        use(new Socket(InetAddress.getLoopbackAddress(), port()));
        converse(desk);

        Callee interpreter = kept(new Callee(1100));
        desk.post("call/parties", "{'to': '" + interpreter.uri + "'}").object();
        assertThat(interpreter.pickUp().text()).contains("m=text");
        RealTimeTextIT.awaitTextOfAddedParty(desk);
        send("1-5/5", "Third", '$');
        Eventually.holds(() -> assertThat(interpreter.terminal.display()).matches("\\[.+] Third\n"));
    }

    @Test
    void overTlsTheCertificateIsTheOneInTheAnswer() throws Exception {
        from = from.replace("msrp:", "msrps:");
        CallDesk desk = call("TCP/TLS/MSRP", from, "");
        SSLSocket secure = (SSLSocket) node.tls().getSocketFactory().createSocket("127.0.0.1", port());
        use(secure);
        assertThat(attribute("fingerprint"))
                .isEqualTo(fingerprint(secure.getSession().getPeerCertificates()[0]));
        converse(desk);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void connectsToAPassiveCallerOnlyIfItHasTheCertificateOfItsOffer(boolean genuine) throws Exception {
        Path files = Checkout.scratch("msrp");
        new Openssl(files).authority("phone");
        new Openssl(files).authority("other");
        ServerSocket listening = kept(node.tls(files.resolve("phone.pem"), files.resolve("phone.key"))
                .getServerSocketFactory()
                .createServerSocket(0, 1, InetAddress.getLoopbackAddress()));
        listening.setSoTimeout((int) Eventually.LIMIT.toMillis());
        from = "msrps://127.0.0.1:" + listening.getLocalPort() + "/phone;tcp";
        String named = fingerprint(Pem.certificates(files.resolve(genuine ? "phone.pem" : "other.pem"))
                .get(0));
        CallDesk desk = call("TCP/TLS/MSRP", from, "a=setup:passive\r\na=fingerprint:" + named + "\r\n");
        assertThat(attribute("setup")).isEqualTo("active");
        use(listening.accept());
        if (genuine) {
            assertThat(read()).contains(" SEND\r\n");
            converse(desk);
        } else {
            assertThatThrownBy(this::read)
                    .isInstanceOf(IOException.class)
                    .isNotInstanceOf(SocketTimeoutException.class);
        }
    }

    @Test
    void aCallerBehindKamailiosRelayConverses() throws Exception {
        Kamailio kamailio = kept(new Kamailio("msrp/relay.cfg"));
        kamailio.connect().close();
        use(new Socket(InetAddress.getLoopbackAddress(), kamailio.port()));
        write("MSRP auth0001 AUTH\nTo-Path: msrp://127.0.0.1:%d;tcp\nFrom-Path: %s\n-------auth0001$\n"
                .formatted(kamailio.port(), from));
        String granted = read();
        assertThat(granted).contains("Use-Path: ");
        String relay = granted.replaceFirst("(?s).*Use-Path: ([^\r]*).*", "$1");
        assertThat(relay).startsWith("msrp://127.0.0.1:" + kamailio.port() + "/");
        CallDesk desk = call("TCP/MSRP", relay + " " + from, "");
        to = relay + " " + to;
        converse(desk);
    }
}
