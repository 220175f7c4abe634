package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.servlet.sip.SipServletRequest;
import org.junit.jupiter.api.Test;

class DialogTest extends ContainerFixture {
    private static final Content CONTACT = Content.NONE.with("Contact", "<sip:us@" + Dialog.OWN_HOST + ">;isfocus");

    private final BlockingQueue<UserAgent.Taken> taken = new LinkedBlockingQueue<>();
    private final BlockingQueue<Dialog.Request> requests = new LinkedBlockingQueue<>();
    private final BlockingQueue<String> events = new LinkedBlockingQueue<>();
    private final BlockingQueue<Received> responses = new LinkedBlockingQueue<>();
    private final Dialog.Listener listener = new Dialog.Listener() {
        @Override
        public void requested(Dialog.Request request) {
            requests.add(request);
        }

        @Override
        public void acknowledged(Received ack) {
            events.add("ACK " + new String(ack.body(), UTF_8));
        }

        @Override
        public void cancelled() {
            events.add("CANCEL");
        }
    };

    private void take(SipServletRequest request) {
        UserAgent.Taken result = UserAgent.of(border.getServletContext()).take(request, Runnable::run);
        result.dialog().listen(listener);
        taken.add(result);
    }

    private Dialog dial(Peer callee) {
        Dialog dialog = UserAgent.of(border.getServletContext())
                .open(
                        "\"PSAP\" <sip:psap@esinet.example>",
                        new UserAgent.Way("urn:service:sos", "inner", callee.uri("tcp;lr"), null),
                        Runnable::run);
        dialog.listen(listener);
        dialog.send("INVITE", CONTACT, responses::add);
        return dialog;
    }

    @Test
    void reliableRingingAndTheAnswerAreRepeatedUntilAcknowledged() throws Exception {
        border.onInitial = this::take;
        Peer caller = caller(Transport.UDP);
        caller.send(Text.invite().add("Require: 100rel"));
        UserAgent.Taken call = Waits.take(taken);
        call.request().respondReliably(180, CONTACT);
        Text ringing = caller.expect(180);
        assertThat(ringing.header("Contact")).matches("<sip:us@127.0.0.1:\\d+;transport=udp>;isfocus");
        assertThat(caller.expect(180).header("RSeq")).isEqualTo(ringing.header("RSeq"));

        caller.ask(ringing.fromCaller("PRACK", 2).add("RAck: 0 1 INVITE"), 481);
        caller.send(ringing.fromCaller("PRACK", 3).add("RAck: " + ringing.header("RSeq") + " 1 INVITE"));
        Waits.take(requests).respond(200, Content.NONE);
        caller.expect(200);

        call.request().respond(200, CONTACT.withBody("text/plain", "offer".getBytes(UTF_8)));
        Text ok = caller.expect(200);
        assertThat(caller.expect(200).body).asString(UTF_8).isEqualTo("offer");
        caller.send(ok.fromCaller("ACK", 1).add("Content-Type: text/plain").body("answer".getBytes(UTF_8)));
        assertThat(Waits.take(events)).isEqualTo("ACK answer");
        caller.ask(ok.fromCaller("INFO", 2), 500);

        call.dialog().send("INVITE", CONTACT, responses::add);
        Text again = caller.expect("INVITE sip:caller@caller.invalid");
        assertThat(again.header("From")).isEqualTo(ok.header("To"));
        caller.send(again.response(200));
        assertThat(Waits.take(responses).status()).isEqualTo(200);
        call.dialog().acknowledge();
        assertThat(caller.expect("ACK").header("CSeq")).isEqualTo("1 ACK");
        caller.send(again.response(200));
        caller.expect("ACK");

        call.dialog().close();
        Waits.until(container::activeSessions, 0);
        caller.ask(ok.fromCaller("BYE", 4), 481);
    }

    @Test
    void aCallThatAServletHasLetRingKeepsItsTagAndCanBeCancelled() throws Exception {
        border.onInitial = request -> {
            request.createResponse(180).send();
            take(request);
        };
        Peer caller = caller(Transport.TCP);
        Text invite = caller.send(Text.invite());
        Text ringing = caller.expect(180);
        UserAgent.Taken call = Waits.take(taken);

        caller.send(ringing.fromCaller("UPDATE", 2));
        Waits.take(requests).respond(200, Content.NONE);
        caller.expect(200);
        caller.ask(invite.sibling("CANCEL"), 200);

        assertThat(caller.expect(487).header("To")).isEqualTo(ringing.header("To"));
        assertThat(Waits.take(events)).isEqualTo("CANCEL");
        call.dialog().close();
    }

    @Test
    void ourCallSendsPrackTakesTheForkThatAnswersAndHangsUpOnTheNext() throws Exception {
        Peer callee = tcpHop();
        Dialog dialog = dial(callee);
        Text invite = callee.expect("INVITE urn:service:sos");
        String contact = "Contact: <" + callee.uri("tcp") + ">";

        callee.send(invite.response(180).with("To", "<urn:service:sos>;tag=a").add(contact, "RSeq: 7"));
        Text prack = callee.expect("PRACK");
        assertThat(prack.header("RAck")).isEqualTo("7 1 INVITE");
        callee.send(prack.response(200));
        callee.send(invite.response(200).add(contact));
        assertThat(List.of(Waits.take(responses).status(), Waits.take(responses).status()))
                .containsExactly(180, 200);
        dialog.acknowledge();
        assertThat(callee.expect("ACK").header("To")).contains(dialog.id().get(2));

        callee.send(invite.response(200).with("To", "<urn:service:sos>;tag=a").add(contact));
        assertThat(callee.expect("ACK").header("To")).endsWith("tag=a");
        callee.send(callee.expect("BYE").response(200));
        callee.send(invite.fromCallee("REFER", 1).add("Refer-To: <sip:other@example.org>"));
        Waits.take(requests).respond(202, Content.NONE);
        callee.expect(202);
        dialog.close();
    }

    @Test
    void closingCancelsAndAnAnswerThatCrossesIsHungUp() throws Exception {
        Peer callee = tcpHop();
        Dialog dialog = dial(callee);
        Text invite = callee.expect("INVITE");
        dialog.close();
        callee.send(invite.response(180));

        callee.send(callee.expect("CANCEL").response(200));
        callee.send(invite.response(200));

        callee.expect("ACK");
        callee.send(callee.expect("BYE").response(200));
    }
}
