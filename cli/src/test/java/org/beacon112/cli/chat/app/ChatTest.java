package org.beacon112.cli.chat.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.protocol.lmpe.MessageType.HEARTBEAT;
import static org.beacon112.protocol.lmpe.MessageType.IN_CHAT;
import static org.beacon112.protocol.lmpe.MessageType.START;
import static org.beacon112.protocol.lmpe.MessageType.STOP;

import java.time.Duration;
import java.util.List;
import org.beacon112.cli.chat.app.ChatEvent.Outcome;
import org.beacon112.cli.chat.app.ScriptedPsap.Request;
import org.beacon112.protocol.sip.SipDate;
import org.junit.jupiter.api.Test;

class ChatTest extends ChatRig {
    @Test
    void theStartHasWhatTheStandardRequires() throws Exception {
        open(QUIET);
        Request start = psap.startChat();
        assertThat(start.uri()).isEqualTo("urn:service:sos");
        assertThat(start.callId()).matches("urn:emergency:uid:callid:[a-z0-9]{10,32}:[a-z.]+");
        assertThat(start.id()).isEqualTo("1");
        assertThat(start.text()).isEqualTo("Hilfe");
        assertThat(start.location()).isEqualTo(ZURICH);
        assertThat(start.header("Geolocation-Routing")).containsExactly("yes");
        assertThat(SipDate.parse(start.header("Date").get(0))).isPresent();
        assertThat(events).startsWith(new ChatEvent.Calling(start.callId()));
    }

    @Test
    void textsWaitForThePsapsStartAndFollowReplyTo() throws Exception {
        open(QUIET);
        chat.send("one");
        chat.send("two");
        String callId = psap.startChat().callId();
        Request one = psap.expect(IN_CHAT);
        psap.say(callId, "\"Bern\" <sip:bern@psap.example;transport=tcp>", 259, 2, "Bern here");
        one.ok();
        Request two = psap.expect(IN_CHAT).ok();
        assertThat(List.of(one.uri(), one.id(), one.text())).containsExactly(ScriptedPsap.URI, "2", "one");
        assertThat(List.of(two.uri(), two.id(), two.text()))
                .containsExactly("sip:bern@psap.example;transport=tcp", "3", "two");
    }

    @Test
    void aGreetingMayOvertakeTheAnswerToTheStart() throws Exception {
        open(QUIET);
        chat.send("one");
        psap.accept();
        Request start = psap.expect(START);
        psap.say(257, 1, "Hello");
        start.answer("100 Trying").ok();
        assertThat(psap.expect(IN_CHAT).text()).isEqualTo("one");
    }

    @Test
    void heartbeatsRecurWithLocationAndWithoutId() throws Exception {
        open(QUIET.withHeartbeat(SOON));
        psap.startChat();
        psap.expect(HEARTBEAT).ok();
        Request second = psap.expect(HEARTBEAT).ok();
        assertThat(second.id()).isNull();
        assertThat(second.location()).isEqualTo(ZURICH);
    }

    @Test
    void aRepeatIsShownOnceAndAStrangerNotAtAll() throws Exception {
        open(QUIET);
        psap.startChat();
        assertThat(psap.say(259, 2, "Where?")).isEqualTo(200);
        assertThat(psap.say(259, 2, "Where?")).isEqualTo(200);
        psap.say(259, 3, "Where?");
        psap.say(260, 4, "not for a person");
        assertThat(psap.say("urn:emergency:uid:callid:0123456789:x", "sip:x@y", 258, 9, "Other"))
                .isEqualTo(481);
        assertThat(psap.say(258, 5, "Bye")).isEqualTo(200);
        assertThat(end().outcome()).isEqualTo(Outcome.CLOSED_BY_PSAP);
        assertThat(eventsOf(ChatEvent.Received.class))
                .extracting(ChatEvent.Received::text)
                .containsExactly("What has happened?", "Where?", "Where?", "Bye");
    }

    @Test
    void aNewConnectionBringsAHeartbeatAndThenWhatWasNotAcknowledged() throws Exception {
        open(QUIET);
        psap.startChat();
        chat.send("lost");
        Request first = psap.expect(IN_CHAT);
        psap.hangUp();
        psap.accept();
        psap.expect(HEARTBEAT).ok();
        Request again = psap.expect(IN_CHAT).ok();
        assertThat(List.of(again.callId(), again.id(), again.text())).containsExactly(first.callId(), "2", "lost");
        assertThat(again.header("Via")).isNotEqualTo(first.header("Via"));
        assertThat(eventsOf(ChatEvent.Reconnected.class)).hasSize(1);
    }

    @Test
    void aConnectionThatGivesNoAnswerIsReplaced() throws Exception {
        open(new Timing(NEVER, SECOND, SOON, NEVER));
        psap.accept();
        psap.expect(START);
        assertThat(psap.startChat().id()).isEqualTo("1");
        assertThat(events).contains(new ChatEvent.Disconnected("a message got no answer"));
    }

    @Test
    void aTemporaryFailureIsRetriedAndALastingOneReported() throws Exception {
        open(QUIET);
        psap.startChat();
        chat.send("big");
        chat.send("small");
        chat.closeAfter(Duration.ZERO);
        psap.expect(IN_CHAT).answer("503 Service Unavailable");
        assertThat(psap.expect(IN_CHAT).answer("513 Message Too Large").id()).isEqualTo("2");
        psap.expect(IN_CHAT).ok();
        assertThat(psap.expect(STOP).ok().id()).isEqualTo("4");
        assertThat(end().outcome()).isEqualTo(Outcome.CLOSED_BY_CALLER);
        assertThat(events)
                .containsSequence(
                        new ChatEvent.Undelivered("big", "the answer was 513 Message Too Large"),
                        new ChatEvent.Delivered("small"));
    }

    @Test
    void moreTextsThanTheBacklogArriveInOrder() throws Exception {
        open(QUIET);
        psap.startChat();
        for (int i = 0; i < 150; i++) {
            chat.send("text " + i);
            assertThat(psap.expect(IN_CHAT).ok().text()).isEqualTo("text " + i);
        }
    }

    @Test
    void closingAtOnceDropsTheQueueAndSendsTheStop() throws Exception {
        open(QUIET);
        psap.startChat();
        chat.send("unanswered");
        psap.expect(IN_CHAT);
        chat.closeNow(NEVER);
        assertThat(psap.expect(STOP).ok().location()).isEqualTo(ZURICH);
        assertThat(end().outcome()).isEqualTo(Outcome.CLOSED_BY_CALLER);
        assertThat(eventsOf(ChatEvent.Undelivered.class)).hasSize(1);
    }

    @Test
    void aChatThatThePsapHasForgottenEnds() throws Exception {
        open(new Timing(NEVER, SECOND, SOON, NEVER));
        psap.startChat();
        chat.send("anyone?");
        psap.expect(IN_CHAT).answer("481 Gone");
        assertThat(end())
                .isEqualTo(new ChatEvent.Ended(Outcome.REFUSED, "The PSAP no longer knows the chat (481 Gone)."));
    }

    @Test
    void patienceEndsWhenNoPsapStartsTheChat() throws Exception {
        open(new Timing(NEVER, NEVER, SOON, SECOND.multipliedBy(2)));
        psap.accept();
        psap.expect(START).ok();
        assertThat(end()).isEqualTo(new ChatEvent.Ended(Outcome.UNREACHABLE, "No PSAP started the chat within 2 s."));
    }

    @Test
    void patienceEndsWhenTheNetworkStaysAwayButNotInAnIdleChat() throws Exception {
        open(new Timing(SECOND.multipliedBy(3), NEVER, SOON, SECOND.multipliedBy(2)));
        psap.startChat();
        psap.expect(HEARTBEAT).ok();
        psap.vanish();
        assertThat(end().explanation()).isEqualTo("Nothing got through to 127.0.0.1:" + psap.port() + " within 2 s.");
        assertThat(eventsOf(ChatEvent.Disconnected.class)).hasSize(1);
    }
}
