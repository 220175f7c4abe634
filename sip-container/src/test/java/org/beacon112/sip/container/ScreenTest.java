package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import javax.servlet.sip.SipServletRequest;
import org.junit.jupiter.api.Test;

class ScreenTest extends ContainerFixture implements Screen {
    private final List<Arrival> arrivals = new CopyOnWriteArrayList<>();
    private volatile Screen.Verdict verdict = new Pass("note");

    @Override
    Map<String, Screen> screens() {
        return Map.of("border", this);
    }

    @Override
    public Optional<String> publicHost() {
        return Optional.of("border.example");
    }

    @Override
    public void arriving(HeaderLines message, Flow flow, Set<String> peerNames) {
        message.remove("Subject");
    }

    @Override
    public Screen.Verdict admit(Arrival request) {
        arrivals.add(request);
        return verdict;
    }

    @Override
    public void leaving(HeaderLines message) {
        message.add("Organization", "Screened");
    }

    @Test
    void aRefusalKeepsNoState() throws Exception {
        verdict = new Refuse(486, Map.of("Retry-After", "2"));
        Peer caller = caller(Transport.UDP);
        Text invite = Text.invite();
        Text refusal = caller.ask(invite, 486);
        assertThat(refusal.header("Retry-After")).isEqualTo("2");
        assertThat(caller.ask(invite, 486).header("To")).isEqualTo(refusal.header("To"));
        caller.send(invite.sibling("ACK").with("To", refusal.header("To")));
        caller.expectSilence();
        assertThat(container.load().fill()).isZero();
        assertThat(border.requests).isEmpty();
    }

    @Test
    void aRetransmissionIsNotExaminedAgain() throws Exception {
        border.answersAll();
        Peer caller = caller(Transport.UDP);
        Text message = Text.message().add("Subject: gone");
        assertThat(caller.ask(message, 200).header("Organization")).isEqualTo("Screened");
        verdict = new Refuse(486, Map.of());
        caller.ask(message, 200);
        SipServletRequest seen = border.request();
        assertThat(Messages.note(seen)).contains("note");
        assertThat(seen.getHeader("Subject")).isNull();
        Waits.until(() -> container.load().fill(), 0.0);
    }

    @Test
    void anEndedTransactionFreesItsRoom() throws Exception {
        Peer caller = caller(Transport.TCP);
        caller.send(Text.message().add("Content-Type: text/plain").body(new byte[500_000]));
        SipServletRequest request = border.request();
        Waits.until(() -> container.load().fill() * Runtime.getRuntime().maxMemory() / 4 > 500_000, true);
        request.createResponse(200).send();
        caller.expect(200);
        Waits.until(() -> container.load().fill(), 0.0);
    }

    @Test
    void aCallInShowsNoInnerHop() throws Exception {
        Peer psap = tcpHop();
        proxyAllTo(psap.uri("tcp"));
        Peer caller = caller(Transport.TCP);
        caller.send(Text.invite().add("Record-Route: <sip:proxy.example;lr>"));
        Text invite = psap.expect("INVITE");
        Text answer = invite.response(200).add("Contact: <" + psap.uri("tcp") + ">;isfocus;x=\"127.0.0.1\"");
        answer.lines.add(1, "Record-Route: <" + psap.uri("tcp") + ";lr>");
        psap.send(answer);
        Text ok = caller.expect(200);
        String own = "sip:border.example:" + port("border", Transport.TCP);
        assertThat(ok.all("Record-Route")).hasSize(2).endsWith("<sip:proxy.example;lr>");
        assertThat(ok.header("Record-Route")).startsWith("<" + own);
        assertThat(ok.header("Contact")).isEqualTo("<" + own + ";transport=tcp>;isfocus");

        caller.send(ok.fromCaller("ACK", 1));
        psap.expect("ACK " + psap.uri("tcp"));
        psap.send(invite.fromCallee("BYE", 1).add("Contact: <" + psap.uri("tcp") + ">"));
        Text bye = caller.expect("BYE");
        assertThat(bye.all("Via")).hasSize(1);
        assertThat(bye.toString()).doesNotContain("127.0.0.1");
        caller.send(bye.response(200));
        assertThat(psap.expect(200).all("Via")).singleElement().asString().contains("caller.invalid");
    }

    @Test
    void aCallOutShowsNoInnerHopAndKeepsTheCalleesRoute() throws Exception {
        Peer trunk = tcpHop();
        inner.onInitial = request -> {
            Flows.sendFrom(request, "border");
            request.getProxy().setRecordRoute(true);
            request.getProxy().proxyTo(container.sipFactory().createURI(trunk.uri("tcp")));
        };
        Peer psap = client("inner", Transport.TCP);
        psap.send(Text.invite().add("Record-Route: <sip:10.0.0.5;lr>"));
        Text invite = trunk.expect("INVITE");
        assertThat(invite.all("Record-Route")).singleElement().asString().contains("border.example");
        assertThat(invite.toString()).doesNotContain("caller.invalid");
        String route = "<" + trunk.uri("tcp") + ";lr>";
        Text answer = invite.response(200).add("Contact: <sip:phone.invalid>");
        answer.lines.add(1, "Record-Route: " + route);
        trunk.send(answer);
        Text ok = psap.expect(200);
        assertThat(ok.all("Record-Route")).hasSize(4);

        psap.send(ok.fromCaller("ACK", 1));
        assertThat(trunk.expect("ACK").all("Route")).containsExactly(route);
        trunk.send(invite.fromCallee("BYE", 1));
        psap.send(psap.expect("BYE").response(200));
        trunk.expect(200);
        assertThat(arrivals).singleElement().matches(Arrival::inDialog);
    }

    @Test
    void aBacklogOfDatagramsShowsAsDelayUntilItIsGone() throws Exception {
        AtomicBoolean slow = new AtomicBoolean(true);
        border.onInitial = request -> {
            LockSupport.parkNanos(slow.get() ? 5_000_000 : 0);
            request.createResponse(200).send();
        };
        Peer caller = caller(Transport.UDP);
        Waits.until(
                () -> {
                    IntStream.range(0, 2).forEach(n -> caller.send(Text.message()));
                    return container.load().delay().toMillis() >= 250;
                },
                true);
        slow.set(false);
        Waits.until(() -> container.load().delay().toMillis() < 100, true);
    }
}
