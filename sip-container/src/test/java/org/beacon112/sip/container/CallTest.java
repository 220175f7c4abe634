package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.servlet.sip.SipServletRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallTest extends ContainerFixture {
    private Peer caller;
    private Peer callee;
    private String contact;
    private Text sent;
    private Text invite;

    private void dial(Transport in, String out) throws IOException {
        callee = out.equals("tcp") ? tcpHop() : udpHop();
        contact = "Contact: <" + callee.uri(out) + ">";
        proxyAllTo(callee.uri(out));
        caller = caller(in);
        sent = caller.send(Text.invite());
        invite = callee.expect("INVITE urn:service:sos");
    }

    private Text answer() {
        callee.send(invite.response(180).add(contact));
        caller.expect(180);
        callee.send(invite.response(200).add(contact));
        Text answer = caller.expect(200);
        caller.send(answer.fromCaller("ACK", 1));
        assertThat(callee.expect("ACK sip:127.0.0.1:" + callee.port).all("Route"))
                .isEmpty();
        return answer;
    }

    private static void exchange(Peer from, Text request, Peer to) {
        from.send(request);
        to.send(to.expect(request.startLine().substring(0, 4)).response(200));
        from.expect(200);
    }

    @ParameterizedTest
    @CsvSource({"WS,tcp", "UDP,tcp", "TCP,udp", "TLS,udp"})
    void requestsPassBothWaysAndTheCalleesByeReachesACallerBehindNat(Transport in, String out) throws Exception {
        dial(in, out);
        Transport outward = out.equals("tcp") ? Transport.TCP : Transport.UDP;
        assertThat(invite.all("Record-Route"))
                .satisfiesExactly(
                        top -> assertThat(top).startsWith("<sip:127.0.0.1:" + port("inner", outward) + ";"),
                        next -> assertThat(next).startsWith("<sip:127.0.0.1:" + port("border", in) + ";"));
        Text answer = answer();
        exchange(caller, answer.fromCaller("INVITE", 2), callee);
        caller.send(answer.fromCaller("ACK", 2));
        callee.expect("ACK");
        exchange(callee, invite.fromCallee("INVITE", 1), caller);
        callee.send(invite.fromCallee("ACK", 1));
        caller.expect("ACK sip:caller@caller.invalid");
        exchange(callee, invite.fromCallee("BYE", 2), caller);
        assertThat(border.requests)
                .extracting(SipServletRequest::getMethod)
                .containsExactly("ACK", "INVITE", "ACK", "INVITE", "ACK", "BYE");
        caller.ask(answer.fromCaller("INFO", 3), 481);
    }

    @Test
    void aCallSetUpOverTlsStaysOnTls() throws Exception {
        callee = kept(Peer.listening(
                Certificates.LOCALHOST.getServerSocketFactory().createServerSocket(0, 50, Peer.LOOPBACK)));
        contact = "Contact: <" + callee.uri("") + ">";
        proxyAllTo("sip:localhost:" + callee.port + ";transport=tls");
        caller = caller(Transport.WSS);
        caller.send(Text.invite());
        invite = callee.expect("INVITE");
        exchange(caller, answer().fromCaller("BYE", 2), callee);
    }

    @Test
    void theFirstOfParallelBranchesToAnswerWins() throws Exception {
        Peer slower = tcpHop();
        callee = tcpHop();
        contact = "Contact: <" + callee.uri("tcp") + ">";
        border.onInitial = request -> {
            request.getProxy().setRecordRoute(true);
            request.getProxy()
                    .proxyTo(List.of(
                            container.sipFactory().createURI(slower.uri("tcp")),
                            container.sipFactory().createURI(callee.uri("tcp"))));
        };
        caller = caller(Transport.TCP);
        caller.send(Text.invite());
        Text other = slower.expect("INVITE");
        slower.send(other.response(180).with("To", "<urn:service:sos>;tag=slower"));
        caller.expect(180);
        invite = callee.expect("INVITE");
        Text answer = answer();
        slower.expect("CANCEL");
        slower.send(other.response(487));
        slower.expect("ACK");
        exchange(caller, answer.fromCaller("BYE", 2), callee);
    }

    @Test
    void aRepeated200IsPassedOn() throws Exception {
        dial(Transport.UDP, "udp");
        Text answer = answer();
        callee.send(invite.response(200).add(contact));
        assertThat(caller.expect(200).lines).isEqualTo(answer.lines);
        exchange(caller, answer.fromCaller("BYE", 2), callee);
    }

    @ParameterizedTest
    @CsvSource({"UDP,udp", "TCP,tcp"})
    void aCallThatIsHungUpTakesNoRoom(Transport in, String out) throws Exception {
        dial(in, out);
        Text answer = answer();
        assertThat(container.load().fill()).isPositive();
        exchange(caller, answer.fromCaller("BYE", 2), callee);
        Waits.until(() -> container.load().fill(), 0.0);
    }

    @Test
    void aDelayedCopyOfItsInviteDoesNotRingAgain() throws Exception {
        dial(Transport.UDP, "udp");
        exchange(caller, answer().fromCaller("BYE", 2), callee);
        caller.send(sent);
        callee.expectSilence();
        caller.expectSilence();
    }

    @Test
    void aCancelIsPassedOn() throws Exception {
        dial(Transport.WS, "tcp");
        callee.send(invite.response(180));
        caller.expect(180);
        caller.ask(sent.sibling("CANCEL").add("Reason: SIP;cause=487"), 200);
        Text cancel = callee.expect("CANCEL urn:service:sos");
        assertThat(cancel.all("Via")).containsExactly(invite.header("Via"));
        assertThat(cancel.header("Reason")).isEqualTo("SIP;cause=487");
        callee.send(cancel.response(200));
        callee.send(invite.response(487));
        callee.expect("ACK");
        caller.send(sent.sibling("ACK").with("To", caller.expect(487).header("To")));
        callee.expectSilence();
        assertThat(border.request().getMethod()).isEqualTo("CANCEL");
    }

    @Test
    void aCancelWaitsForTheFirstProvisionalResponse() throws Exception {
        dial(Transport.TCP, "tcp");
        caller.ask(sent.sibling("CANCEL"), 200);
        caller.expect(487);
        callee.expectSilence();
        callee.send(invite.response(180));
        callee.expect("CANCEL");
    }

    @Test
    void theCalleesReInviteCanBeCancelledAndTheCallGoesOn() throws Exception {
        dial(Transport.WS, "tcp");
        Text answer = answer();
        Text reInvite = callee.send(invite.fromCallee("INVITE", 1));
        Text received = caller.expect("INVITE");
        caller.send(received.response(180));
        callee.expect(180);
        callee.ask(reInvite.sibling("CANCEL"), 200);
        caller.send(caller.expect("CANCEL").response(200));
        caller.send(received.response(487));
        caller.expect("ACK");
        callee.expect(487);
        exchange(caller, answer.fromCaller("BYE", 2), callee);
    }

    @Test
    void aCallerCannotSteerItsDialogToAThirdHost() throws Exception {
        Peer third = udpHop();
        dial(Transport.TCP, "udp");
        Text answer = answer();
        caller.ask(invite.fromCallee("UPDATE", 1).add("Contact: <" + third.uri("") + ">"), 481);
        Text steered = answer.fromCaller("BYE", 2).add("Route: <" + third.uri("") + ";lr>");
        steered.lines.set(0, "BYE " + third.uri("") + " SIP/2.0");
        caller.send(steered);
        Text bye = callee.expect("BYE " + callee.uri("udp") + " ");
        assertThat(bye.all("Route")).isEmpty();
        callee.send(bye.response(200));
        caller.expect(200);
        third.expectSilence();
    }

    @Test
    void routeSetsBeyondTheProxyAreKeptAndACallerMayReconnect() throws Exception {
        dial(Transport.TCP, "tcp");
        String downstream = "<" + callee.uri("tcp") + ";lr>";
        Text ok = invite.response(200).add("Contact: <sip:desk@behind.invalid>");
        ok.lines.add(1, "Record-Route: " + downstream);
        callee.send(ok);
        Text answer = caller.expect(200);
        caller.close();
        Peer reconnected = caller(Transport.WS);
        reconnected.send(answer.fromCaller("ACK", 1));
        assertThat(callee.expect("ACK sip:desk@behind.invalid").all("Route")).containsExactly(downstream);
        exchange(callee, invite.fromCallee("BYE", 1), reconnected);
    }

    @Test
    void aCallOutlivesElevenSilentHoursButNotThirteen() throws Exception {
        dial(Transport.TCP, "tcp");
        Text answer = answer();
        container.binding.expireSessions(Instant.now().plus(Duration.ofHours(11)));
        exchange(caller, answer.fromCaller("INFO", 2), callee);
        container.binding.expireSessions(Instant.now().plus(Duration.ofHours(13)));
        Waits.until(container::activeSessions, 0);
        caller.ask(answer.fromCaller("INFO", 3), 481);
    }

    @ParameterizedTest
    @CsvSource({"WS,true", "UDP,true", "TCP,false"})
    void theServletForwardedToAnswersACallAndEitherSideHangsUp(Transport transport, boolean servletHangsUp)
            throws Exception {
        border.onInitial =
                request -> border.getServletContext().getNamedDispatcher("esrp").forward(request, null);
        caller = caller(transport);
        caller.send(Text.invite().without("Contact"));
        inner.request().createResponse(200).send();
        Text answer = caller.expect(200);
        assertThat(answer.header("Contact")).contains("sip:127.0.0.1:" + port("border", transport));
        caller.send(answer.fromCaller("ACK", 1));
        SipServletRequest ack = inner.request();
        if (servletHangsUp) {
            ack.getSession().createRequest("BYE").send();
            caller.send(caller.expect("BYE").response(200));
            assertThat(inner.response().getStatus()).isEqualTo(200);
        } else {
            caller.send(answer.fromCaller("BYE", 2));
            inner.request().createResponse(200).send();
            caller.expect(200);
        }
    }

    @Test
    void aServletsAnswerIsRepeatedUntilItsAckAndTheCallTakesAReInvite() throws Exception {
        border.answersAll();
        border.onSubsequent = request -> {
            if (!request.getMethod().equals("ACK")) {
                request.createResponse(200).send();
            }
        };
        caller = caller(Transport.UDP);
        Text answer = caller.ask(Text.invite(), 200);
        assertThat(caller.expect(200).lines).isEqualTo(answer.lines);
        caller.send(answer.fromCaller("ACK", 1));
        assertThat(caller.ask(answer.fromCaller("INVITE", 2), 200).header("CSeq"))
                .isEqualTo("2 INVITE");
        caller.send(answer.fromCaller("ACK", 2));
        assertThat(caller.ask(answer.fromCaller("BYE", 3), 200).header("CSeq")).isEqualTo("3 BYE");
    }

    @Test
    void aCallThatRingsAtAServletIsCancelled() throws Exception {
        caller = caller(Transport.TCP);
        sent = caller.send(Text.invite());
        border.request().createResponse(180).send();
        caller.expect(180);
        caller.ask(sent.sibling("CANCEL"), 200);
        caller.expect(487);
        assertThat(border.request().getMethod()).isEqualTo("CANCEL");
    }

    @Test
    void aServletPlacesACall() throws Exception {
        callee = tcpHop();
        newRequest("INVITE", callee.uri("tcp")).send();
        invite = callee.expect("INVITE");
        Text ok = callee.send(invite.response(200).add("Contact: <" + callee.uri("tcp") + ">"));
        inner.response().createAck().send();
        callee.expect("ACK");
        callee.send(ok);
        callee.expect("ACK");
        callee.send(invite.fromCallee("BYE", 1));
        inner.request().createResponse(200).send();
        callee.expect(200);
    }

    @Test
    void aServletCancelsItsCall() throws Exception {
        callee = tcpHop();
        SipServletRequest request = newRequest("INVITE", callee.uri("tcp"));
        request.send();
        invite = callee.expect("INVITE");
        callee.send(invite.response(180));
        assertThat(inner.response().getStatus()).isEqualTo(180);
        request.createCancel().send();
        assertThat(callee.expect("CANCEL").header("Via")).isEqualTo(invite.header("Via"));
        callee.send(invite.response(487));
        assertThat(inner.response().getStatus()).isEqualTo(487);
    }
}
