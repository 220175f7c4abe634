package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeaderTest extends ContainerFixture {
    private Text throughProxy(Transport transport, Text request) throws IOException {
        Peer hop = tcpHop();
        proxyAllTo(hop.uri("tcp"));
        Peer caller = caller(transport);
        caller.send(request);
        Text forwarded = hop.next();
        hop.send(forwarded.response(200));
        caller.expect(200);
        return forwarded;
    }

    @Test
    void headersAndBodyPassUnchangedAndInOrder() throws Exception {
        String[] headers = {
            "Call-Info: cid:msd@car.example;purpose=EmergencyCallData.eCall.MSD",
            "Call-Info: <urn:emergency:uid:msgid:1:app.example>; purpose=EmergencyCallData.MsgId, <http://a.example/x,y>",
            "Date: 2026-03-01T10:00:00Z",
            "Geolocation: <https://lis.example/1>",
            "Geolocation: <cid:a@b>;loc-src=x",
            "P-Asserted-Identity: \"Zürich & Co\" <sip:a@b.example>, <tel:+41440000000>",
            "History-Info: <sip:112@app.example>;index=1",
            "Reply-To: sip:desk@psap.example",
            "Expires: tomorrow",
            "X-Unknown: ",
            "Content-Type: multipart/mixed; boundary=--=_Part=1; charset=no-such-charset"
        };
        byte[] body = new byte[3000];
        new Random(112).nextBytes(body);
        System.arraycopy("--b\r\n\r\nGrüße\r\n\r\n\0".getBytes(UTF_8), 0, body, 0, 19);
        Text forwarded = throughProxy(
                Transport.WS,
                Text.message()
                        .with("From", "\"Zoë 救\" <tel:+41790000000>;tag=1")
                        .add(headers)
                        .body(body));
        assertThat(forwarded.lines).containsSequence(headers).contains("From: \"Zoë 救\" <tel:+41790000000>;tag=1");
        assertThat(forwarded.body).isEqualTo(body);
    }

    @Test
    void servletsSeeEachLineUnfoldedUnderItsLongName() throws Exception {
        border.answersAll();
        Text request = Text.message()
                .add("call-info: <a>,", "\t <b>", "s: Hilfe", "Call-Info : c", "c: text/plain", "no colon")
                .body("Grüße".getBytes(UTF_8));
        caller(Transport.TCP).ask(request, 200);
        SipServletRequest received = border.request();
        assertThat(Messages.headerValues(received, "Call-Info")).containsExactly("<a>, <b>", "c");
        assertThat(received.getHeader("Subject")).isEqualTo("Hilfe");
        assertThat(received.getHeader("X-Malformed-Line")).isEqualTo("no colon");
        assertThat(received.getContentType()).isEqualTo("text/plain");
        assertThat(received.getContent()).isEqualTo("Grüße");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tel:112;tag=1                          | <tel:112>;tag=1
            urn:service:sos;tag=1                  | <urn:service:sos>;tag=1
            Zoë <sip:a@b.example>;tag=1            | "Zoë" <sip:a@b.example>;tag=1
            "Unclosed <sip:a@b.example>;tag=1      | "Unclosed" <sip:a@b.example>;tag=1
            <sip:a@b.example;tag=1                 | <sip:a@b.example>;tag=1
            <sip:+41 79@b.example>;tag=1           | <sip:+41%2079@b.example>;tag=1
            0790000000;tag=1                       | "0790000000" <sip:anonymous@anonymous.invalid>;tag=1
            """)
    void anOddFromIsRepaired(String sent, String repaired) throws Exception {
        assertThat(throughProxy(Transport.TCP, Text.message().with("From", sent))
                        .header("From"))
                .isEqualTo(repaired);
    }

    @Test
    void whatIsMissingOrRepeatedIsRepaired() throws Exception {
        assertThat(throughProxy(Transport.UDP, Text.message().without("Max-Forwards"))
                        .all("Max-Forwards"))
                .containsExactly("69");
        assertThat(throughProxy(Transport.UDP, Text.message().add("Max-Forwards: 5"))
                        .all("Max-Forwards"))
                .containsExactly("69");
        assertThat(throughProxy(Transport.UDP, Text.message().with("From", "<sip:a@b>"))
                        .header("From"))
                .contains(";tag=");
        assertThat(throughProxy(Transport.UDP, Text.message().with("CSeq", "7 INFO"))
                        .header("CSeq"))
                .isEqualTo("7 MESSAGE");
        assertThat(throughProxy(Transport.UDP, Text.message().with("Via", "SIP/2.0/UDP old.invalid"))
                        .all("Via"))
                .hasSize(2);
        assertThat(throughProxy(Transport.UDP, Text.message().with("To", "<sip:112@a>;tag=stale"))
                        .header("To"))
                .endsWith("stale");
    }

    @ParameterizedTest
    @CsvSource({"UDP,5", "UDP,500", "WS,5", "WS,many"})
    void aWrongContentLengthLosesNothingOfAPacket(Transport transport, String declared) throws Exception {
        byte[] body = "Grüße".getBytes(UTF_8);
        assertThat(throughProxy(
                                transport,
                                Text.message()
                                        .add("Content-Length: " + declared)
                                        .body(body))
                        .body)
                .isEqualTo(body);
    }

    @ParameterizedTest
    @ValueSource(strings = {"Via", "Call-ID", "CSeq"})
    void whatCannotBeRepairedGetsA400ThatNamesIt(String header) throws Exception {
        assertThat(caller(Transport.UDP)
                        .ask(Text.message().without(header), 400)
                        .startLine())
                .contains(header);
    }

    @Test
    void servletsKeepControlOfTheirBytesButCannotInjectLines() throws Exception {
        Peer hop = tcpHop();
        SipServletRequest request = newRequest("MESSAGE", hop.uri("tcp"));
        Messages.setReplyTo(request, "sip:desk@psap.example");
        Messages.setBody(request, "Grüße".getBytes(UTF_8), "text/plain; charset=utf-8");
        request.addHeader("Call-Info", "<urn:a>; purpose=A");
        request.addHeader("Call-Info", "<urn:b>; purpose=B");
        request.setHeader("Subject", "a\r\nInjected: 1");
        request.getFrom().setDisplayName("b\r\nInjected: 2");
        assertThatThrownBy(() -> request.addHeader("X\r\nInjected", "3")).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> request.setHeader("via", "4")).isInstanceOf(IllegalArgumentException.class);
        request.send();
        Text sent = hop.next();
        hop.send(sent.response(200));
        assertThat(sent.lines)
                .contains(
                        "Reply-To: sip:desk@psap.example",
                        "Content-Type: text/plain; charset=utf-8",
                        "Subject: a  Injected: 1")
                .containsSequence("Call-Info: <urn:a>; purpose=A", "Call-Info: <urn:b>; purpose=B")
                .noneMatch(line -> line.startsWith("Injected"));
        assertThat(sent.body).asString(UTF_8).isEqualTo("Grüße");
    }

    @ParameterizedTest
    @ValueSource(strings = {"urn:service:sos.police", "tel:+41440000000", "tel:112", "sips:a@[2001:db8::1]:5061"})
    void aNewRequestMayNameAnyKindOfParty(String party) throws Exception {
        Peer hop = tcpHop();
        SipFactory factory = container.sipFactory();
        SipServletRequest request = factory.createRequest(
                factory.createApplicationSession(), "MESSAGE", factory.createURI(party), factory.createURI(party));
        request.pushRoute((SipURI) factory.createURI(hop.uri("tcp")));
        request.send();
        Text sent = hop.expect("MESSAGE " + party + " SIP/2.0");
        assertThat(sent.header("From")).startsWith("<" + party + ">;tag=");
        hop.send(sent.response(200));
        assertThat(border.response().getStatus()).isEqualTo(200);
    }

    @Test
    void aRegistrarEchoesTheContact() throws Exception {
        border.onInitial = request -> {
            SipServletResponse response = request.createResponse(200);
            Messages.addContact(
                    response, Messages.headerValues(request, "Contact").get(0));
            response.send();
        };
        String contact =
                "<sip:k3@df7.invalid;transport=ws>;+sip.ice;reg-id=1;+sip.instance=\"<urn:uuid:0-1>\";expires=600";
        Text register = Text.request("REGISTER", "sip:app.example").add("Contact: " + contact);
        assertThat(caller(Transport.WS).ask(register, 200).all("Contact")).containsExactly(contact);
    }

    @Test
    void aRouteToOurOwnListenerIsPoppedAndItsParametersAreNotObeyed() throws Exception {
        restart("esinet.example", Limits.DEFAULT);
        border.answersAll();
        String own = "sip:queue@esinet.example:" + port("border", Transport.TCP) + ";lr;directive=CONTINUE;proxy=true";
        caller(Transport.TCP).ask(Text.message().add("Route: <" + own + ">, <sip:next.invalid;lr>"), 200);
        SipServletRequest received = border.request();
        assertThat(received.getPoppedRoute().getURI()).hasToString(own);
        assertThat(Messages.headerValues(received, "Route")).containsExactly("<sip:next.invalid;lr>");
        assertThat(throughProxy(Transport.TCP, Text.message()).header("Via")).startsWith("SIP/2.0/TCP esinet.example:");
    }
}
