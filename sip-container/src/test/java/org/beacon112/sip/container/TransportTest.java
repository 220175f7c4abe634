package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocket;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TransportTest extends ContainerFixture {
    @ParameterizedTest
    @EnumSource
    void aCallerBehindNatIsAnsweredLaterAndReachedOverItsFlow(Transport transport) throws Exception {
        Peer caller = caller(transport);
        caller.send(Text.message());
        SipServletRequest received = border.request();
        received.createResponse(200).send();
        caller.expect(200);
        Flow flow = Flows.of(received);
        assertThat(flow.listener()).isEqualTo(listener("border", transport));
        assertThat(container.isOpen(flow)).isTrue();

        SipServletRequest reply = newRequest("MESSAGE", "sip:caller@x.invalid");
        Flows.sendOver(reply, flow);
        reply.send();
        Text sent = caller.expect("MESSAGE sip:caller@x.invalid SIP/2.0");
        assertThat(sent.header("Via"))
                .startsWith("SIP/2.0/" + transport + " 127.0.0.1:" + port("border", transport) + ";");
        assertThat(sent.lines)
                .noneMatch(line ->
                        line.startsWith("Route") || line.startsWith("Contact") || line.contains("container.invalid"));
        caller.send(sent.response(200));
        SipServletResponse response = inner.response();
        assertThat(response.getStatus()).isEqualTo(200);
        assertThat(response.getRequest()).isSameAs(reply);
        assertThat(Flows.of(response)).isEqualTo(flow);
    }

    @ParameterizedTest
    @EnumSource
    void aDoubleLineBreakGetsOne(Transport transport) throws Exception {
        Peer caller = caller(transport);
        caller.send("\r\n\r\n");
        assertThat(Waits.take(caller.inbox)).asString(UTF_8).isEqualTo("\r\n");
    }

    @Test
    void aWebSocketAnswersPingsAndJoinsFragments() throws Exception {
        border.answersAll();
        Peer caller = caller(Transport.WS);
        assertThat(caller.webSocket.getSubprotocol()).isEqualTo("sip");
        caller.webSocket.sendPing(ByteBuffer.allocate(1)).join();
        assertThat(Waits.take(caller.inbox)).asString(UTF_8).isEqualTo("pong");
        String message = new String(Text.message().bytes(), UTF_8);
        caller.webSocket.sendText(message.substring(0, 40), false).join();
        caller.webSocket.sendText(message.substring(40), true).join();
        caller.expect(200);
    }

    @ParameterizedTest
    @EnumSource(names = {"TCP", "WS"})
    void aMessageOverOneMegabyteGets513AndTheConnectionGoesOn(Transport transport) throws Exception {
        border.answersAll();
        Peer caller = caller(transport);
        caller.ask(Text.message().body(new byte[2 << 20]), 513);
        caller.ask(Text.message().body(new byte[1_000_000]), 200);
        assertThat(border.request().getRawContent()).hasSize(1_000_000);
    }

    @ParameterizedTest
    @EnumSource(names = {"UDP", "TCP"})
    void tooManyHeadersGet513(Transport transport) throws Exception {
        Text request = Text.message();
        for (int i = 0; i < Limits.DEFAULT.maxHeaders(); i++) {
            request.add("X-Filler: " + i);
        }
        assertThat(caller(transport).ask(request, 513).startLine()).contains("Too Many Headers");
    }

    @Test
    void aStreamThatCannotBeFramedIsRefusedAndClosed() throws Exception {
        Peer endless = caller(Transport.TCP);
        endless.ask(Text.message().add("Subject: " + "x".repeat(70_000)), 513);
        Peer unmeasured = caller(Transport.TCP);
        assertThat(unmeasured
                        .ask(Text.message().add("Content-Length: many"), 400)
                        .startLine())
                .contains("Content-Length");
        endless.expectClosed();
        unmeasured.expectClosed();
    }

    @Test
    void aDatagramOf64KilobytesIsRead() throws Exception {
        border.answersAll();
        caller(Transport.UDP).ask(Text.message().body(new byte[65_000]), 200);
        assertThat(border.request().getRawContent()).hasSize(65_000);
    }

    @Test
    void aRepeatedDatagramGetsTheSameAnswerAfterItsSessionHasEnded() throws Exception {
        border.answersAll();
        Peer caller = caller(Transport.UDP);
        Text request = Text.message();
        Text first = caller.ask(request, 200);
        Waits.until(container::activeSessions, 0);
        assertThat(caller.ask(request, 200).lines).isEqualTo(first.lines);
        assertThat(border.requests).hasSize(1);
    }

    @Test
    void aReusedBranchIsNoRetransmission() throws Exception {
        border.answersAll();
        Peer caller = caller(Transport.UDP);
        Text first = Text.message();
        caller.ask(first, 200);
        caller.ask(Text.message().with("Via", first.header("Via")), 200);
        caller.ask(first.with("CSeq", "2 MESSAGE"), 200);
        assertThat(border.requests).hasSize(3);
    }

    @Test
    void anUnansweredDatagramIsSentAgain() throws Exception {
        Peer hop = udpHop();
        newRequest("MESSAGE", hop.uri("")).send();
        Text first = hop.next();
        assertThat(hop.next().lines).isEqualTo(first.lines);
        hop.send(first.response(200));
        assertThat(inner.response().getStatus()).isEqualTo(200);
    }

    @Test
    void connectionsAreLimitedInEachZone() throws Exception {
        restart(null, new Limits(10_000, 50, 1, Duration.ofMinutes(3)));
        border.answersAll();
        inner.answersAll();
        caller(Transport.TCP).ask(Text.message(), 200);
        caller(Transport.TCP).expectClosed();
        client("inner", Transport.TCP).ask(Text.message(), 200);
        assertThat(container.openConnections()).isEqualTo(2);
        assertThat(warnings.remove(0)).contains("zone border is at its limit of 1");
    }

    @Test
    void oneAddressCannotTakeEveryConnection() throws Exception {
        restart(null, new Limits(10_000, 50, 24, Duration.ofMinutes(3)));
        border.answersAll();
        for (int i = 0; i < 18; i++) {
            caller(Transport.TCP).ask(Text.message(), 200);
        }
        caller(Transport.TCP).expectClosed();
        kept(Peer.over(new Socket(Peer.LOOPBACK, port("border", Transport.TCP), InetAddress.getByName("127.0.0.2"), 0)))
                .ask(Text.message(), 200);
        assertThat(warnings.remove(0)).contains("has its share");
    }

    @Test
    void idleAndTricklingConnectionsAreClosedButNotThatOfACall() throws Exception {
        restart(null, new Limits(10_000, 50, 10, Duration.ofMillis(600)));
        Peer calling = caller(Transport.TCP);
        calling.send(Text.invite());
        SipServletRequest invite = border.request();
        Peer idle = caller(Transport.TCP);
        Peer trickling = caller(Transport.TCP);
        for (int i = 0; i < 100 && !trickling.ended.await(100, TimeUnit.MILLISECONDS); i++) {
            trickling.send("M");
        }
        assertThat(trickling.ended.getCount()).isZero();
        idle.expectClosed();
        invite.createResponse(486).send();
        calling.expect(486);
        assertThat(Limits.DEFAULT.idleTimeout()).isGreaterThanOrEqualTo(Duration.ofMinutes(3));
    }

    @Test
    void pingsKeepNoFragmentAlive() throws Exception {
        restart(null, new Limits(10_000, 50, 10, Duration.ofMillis(600)));
        Peer trickling = caller(Transport.WS);
        trickling.webSocket.sendText("MESSAGE", false).join();
        for (int i = 0; i < 100 && !trickling.ended.await(100, TimeUnit.MILLISECONDS); i++) {
            trickling
                    .webSocket
                    .sendPing(ByteBuffer.allocate(1))
                    .exceptionally(closed -> null)
                    .join();
        }
        assertThat(trickling.ended.getCount()).isZero();
    }

    @Test
    void aPeerThatDoesNotReadIsNoLongerRead() throws Exception {
        border.onInitial = request -> {
            SipServletResponse response = request.createResponse(200);
            Messages.setBody(response, new byte[30_000], "application/octet-stream");
            response.send();
        };
        try (Socket deaf = new Socket(Peer.LOOPBACK, port("border", Transport.TCP))) {
            Peer other = caller(Transport.TCP);
            CompletableFuture<Void> writing = CompletableFuture.runAsync(() -> {
                try {
                    for (int i = 0; i < 3000; i++) {
                        deaf.getOutputStream()
                                .write(Text.message().body(new byte[30_000]).bytes());
                    }
                } catch (IOException closed) {
                    throw new IllegalStateException(closed);
                }
            });
            assertThatThrownBy(() -> writing.get(2, TimeUnit.SECONDS)).isInstanceOf(TimeoutException.class);
            other.ask(Text.message(), 200);
        }
    }

    @Test
    void tlsTakesOnlyTheCipherSuitesOfTheStandard() throws Exception {
        handshake("TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256");
        assertThatThrownBy(() -> handshake("TLS_ECDHE_ECDSA_WITH_AES_128_CBC_SHA256"))
                .isInstanceOf(SSLException.class);
    }

    private void handshake(String cipherSuite) throws IOException {
        try (SSLSocket socket = (SSLSocket)
                Certificates.LOCALHOST.getSocketFactory().createSocket(Peer.LOOPBACK, port("border", Transport.TLS))) {
            socket.setEnabledProtocols(new String[] {"TLSv1.2"});
            socket.setEnabledCipherSuites(new String[] {cipherSuite});
            socket.startHandshake();
        }
    }

    @Test
    void aTlsNextHopMustProveItsName() throws Exception {
        Peer hop = kept(Peer.listening(
                Certificates.LOCALHOST.getServerSocketFactory().createServerSocket(0, 50, Peer.LOOPBACK)));
        newRequest("MESSAGE", "sips:psap@localhost:" + hop.port).send();
        hop.send(hop.expect("MESSAGE").response(200));
        assertThat(inner.response().getStatus()).isEqualTo(200);
        newRequest("MESSAGE", hop.uri("tls")).send();
        assertThat(inner.response().getReasonPhrase()).isEqualTo("TLS Handshake Failed");
        assertThat(warnings.remove(0)).contains("TLS with", "matching IP address 127.0.0.1");
    }

    @Test
    void aClosedTcpFlowIsConnectedAnewAndThenReusedBothWays() throws Exception {
        inner.answersAll();
        Peer hop = tcpHop();
        Flow flow = new Flow(listener("inner", Transport.TCP), new InetSocketAddress(Peer.LOOPBACK, hop.port));
        assertThat(container.isOpen(flow)).isFalse();
        for (int i = 0; i < 2; i++) {
            SipServletRequest request = newRequest("MESSAGE", "sip:x.invalid");
            Flows.sendOver(request, flow);
            request.send();
            hop.send(hop.expect("MESSAGE").response(200));
        }
        hop.ask(Text.message(), 200);
        assertThat(Flows.of(inner.request())).isEqualTo(flow);
        assertThat(hop.connections).hasValue(1);
    }

    @Test
    void aClosedWebSocketGives503() throws Exception {
        border.answersAll();
        Peer caller = caller(Transport.WS);
        caller.ask(Text.message(), 200);
        Flow flow = Flows.of(border.request());
        caller.close();
        Waits.until(() -> container.isOpen(flow), false);
        SipServletRequest request = newRequest("MESSAGE", "sip:x.invalid");
        Flows.sendOver(request, flow);
        request.send();
        assertThat(inner.response().getStatus()).isEqualTo(503);
    }
}
