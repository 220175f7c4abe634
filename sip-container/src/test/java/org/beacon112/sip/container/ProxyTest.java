package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.TooManyHopsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxyTest extends ContainerFixture {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "urn:service:sos",
                "sip:112@app.example",
                "tel:112",
                "tel:112;phone-context=+41",
                "URN:Service:SOS"
            })
    void aMessageIsRetargetedAndCrossesTransportsAndZones(String dialled) throws Exception {
        Peer hop = udpHop();
        proxyAllTo(hop.uri(""));
        Peer caller = caller(Transport.WS);
        caller.send(Text.request("MESSAGE", dialled).add("Route: <sip:third.invalid;lr>", "Route: not a route"));
        Text forwarded = hop.expect("MESSAGE urn:service:sos SIP/2.0");
        assertThat(forwarded.all("Route")).containsExactly("<" + hop.uri("") + ";lr>");
        assertThat(forwarded.all("Record-Route")).isEmpty();
        assertThat(forwarded.header("Via")).startsWith("SIP/2.0/UDP 127.0.0.1:" + port("inner", Transport.UDP));
        assertThat(hop.source).isEqualTo(listener("inner", Transport.UDP).address());
        hop.send(forwarded.response(202));
        assertThat(caller.expect(202).all("Via"))
                .singleElement()
                .asString()
                .contains("caller.invalid", "received=127.0.0.1");
        assertThat(border.response().getStatus()).isEqualTo(202);
    }

    @Test
    void aLargeRequestGoesOverTcpAndOverUdpIfThatIsRefused() throws Exception {
        Peer caller = caller(Transport.TCP);
        for (Peer hop : List.of(tcpHop(), udpHop())) {
            proxyAllTo(hop.uri(""));
            caller.send(Text.message().body(new byte[1400]));
            Text forwarded = hop.next();
            assertThat(forwarded.header("Via")).startsWith(hop.source == null ? "SIP/2.0/TCP" : "SIP/2.0/UDP");
            hop.send(forwarded.response(200));
            caller.expect(200);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"MESSAGE", "INVITE"})
    void anUnreachableNextHopIs503ToTheServletAnd500Upstream(String method) throws Exception {
        Peer caller = caller(Transport.TCP);
        for (String hop : List.of(nobody(), "sip:psap.invalid", "sip:127.0.0.1;transport=sctp")) {
            proxyAllTo(hop);
            caller.ask(Text.request(method, "urn:service:sos"), 500);
            assertThat(border.response().getStatus()).isEqualTo(503);
            newRequest(method, hop).send();
            assertThat(inner.response().getStatus()).isEqualTo(503);
        }
        assertThat(border.responses).isEmpty();
        assertThat(inner.responses).isEmpty();
    }

    @Test
    void aConnectionLostBeforeTheAnswerIs503() throws Exception {
        Peer hop = tcpHop();
        newRequest("MESSAGE", hop.uri("tcp")).send();
        hop.next();
        hop.close();
        assertThat(inner.response().getReasonPhrase()).isEqualTo("Connection Lost");
    }

    @ParameterizedTest
    @CsvSource({"MESSAGE,true", "MESSAGE,false", "INVITE,true", "INVITE,false"})
    void aServletTriesFurtherNextHops(String method, boolean fromBranchResponse) throws Exception {
        Peer overloaded = tcpHop();
        Peer silent = tcpHop();
        Peer working = tcpHop();
        BlockingQueue<String> hops =
                new LinkedBlockingQueue<>(List.of(overloaded.uri("tcp"), silent.uri("tcp"), working.uri("tcp")));
        BlockingQueue<Integer> failures = new LinkedBlockingQueue<>();
        ScriptedServlet.Step<SipServletResponse> failOver = response -> {
            if (response.getStatus() >= 300) {
                failures.add(response.getStatus());
                response.getProxy().setProxyTimeout(hops.size() == 2 ? 1 : 20);
                proxy(response.getProxy().getOriginalRequest(), hops.remove());
            }
        };
        if (fromBranchResponse) {
            border.onBranchResponse = failOver;
        } else {
            border.onResponse = failOver;
        }
        proxyAllTo(nobody());
        Peer caller = caller(Transport.TCP);
        caller.send(Text.request(method, "sip:112@app.example"));
        overloaded.send(overloaded.next().response(503));
        Text forwarded = working.expect(method + " urn:service:sos");
        assertThat(forwarded.all("Route")).hasSize(1);
        assertThat(forwarded.all("Via")).hasSize(2);
        working.send(forwarded.response(200).add("Contact: <" + working.uri("tcp") + ">"));
        Text answer = caller.expect(200);
        assertThat(failures).containsExactly(503, 503, 408);
        assertThat(border.responses).hasSize(fromBranchResponse ? 1 : 0);
        if (method.equals("INVITE")) {
            caller.send(answer.fromCaller("BYE", 2));
            working.send(working.expect("BYE").response(200));
            caller.expect(200);
        }
    }

    @Test
    void aServletHandsAFailedRequestToAnotherThatAnswersLater() throws Exception {
        proxyAllTo(nobody());
        border.onResponse = response -> border.getServletContext()
                .getNamedDispatcher("esrp")
                .forward(response.getProxy().getOriginalRequest(), null);
        Peer caller = caller(Transport.TCP);
        caller.send(Text.message());
        SipServletRequest request = inner.request();
        caller.expectSilence();
        request.createResponse(200).send();
        caller.expect(200);
    }

    @Test
    void aRequestIsProxiedFromAnotherThreadOverAFlow() throws Exception {
        Peer app = caller(Transport.WS);
        app.send(Text.request("REGISTER", "sip:app.example"));
        SipServletRequest register = border.request();
        register.createResponse(200).send();
        app.expect(200);
        Peer psap = client("inner", Transport.UDP);
        psap.send(Text.request("MESSAGE", "sip:caller@x.invalid"));
        SipServletRequest request = inner.request();
        Flows.sendOver(request, Flows.of(register));
        request.getProxy().proxyTo(request.getRequestURI());
        Text forwarded = app.expect("MESSAGE sip:caller@x.invalid");
        assertThat(forwarded.all("Route")).isEmpty();
        app.send(forwarded.response(200));
        psap.expect(200);
    }

    @Test
    void aLoopEndsWith483() throws Exception {
        ScriptedServlet.Step<SipServletRequest> loop = request -> {
            try {
                proxy(request, "sip:127.0.0.1:" + port("border", Transport.TCP) + ";transport=tcp");
            } catch (TooManyHopsException e) {
                border.requests.add(request);
            }
        };
        border.onInitial = loop;
        caller(Transport.TCP).ask(Text.message().with("Max-Forwards", "3"), 483);
        assertThat(border.request().getMaxForwards()).isZero();
    }

    @Test
    void nothingThatMatchesNoSessionIsForwarded() throws Exception {
        Peer third = udpHop();
        Peer caller = caller(Transport.UDP);
        String own =
                "Route: <sip:127.0.0.1:" + port("border", Transport.UDP) + ";lr;call=1;proxy=true;appname=1;app_id=1>";
        for (String method : List.of("BYE", "INVITE", "MESSAGE", "CANCEL", "INFO")) {
            Text request = Text.request(method, third.uri(""))
                    .with("To", "<sip:a@b>;tag=1")
                    .add(own, "Route: <" + third.uri("") + ";lr>");
            caller.ask(request, 481);
            if (method.equals("INVITE")) {
                caller.send(request.sibling("ACK"));
            }
        }
        caller.send(Text.request("ACK", third.uri("")).with("To", "<sip:a@b>;tag=1"));
        caller.send(Text.invite()
                .add("Via: SIP/2.0/UDP 127.0.0.1:" + third.port + ";branch=z9hG4bKx")
                .response(200));
        third.expectSilence();
        assertThat(border.requests).isEmpty();
    }
}
