package org.beacon112.cli.chat.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.protocol.lmpe.MessageType.HEARTBEAT;
import static org.beacon112.protocol.lmpe.MessageType.IN_CHAT;
import static org.beacon112.protocol.lmpe.MessageType.START;
import static org.beacon112.protocol.lmpe.MessageType.START_REDIRECT;
import static org.beacon112.protocol.lmpe.MessageType.STOP;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.beacon112.cli.chat.app.ScriptedPsap.Request;
import org.beacon112.protocol.lmpe.MessageType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Transfer (6.2.6) and redirect (6.2.7). */
class HandoverTest extends ChatRig {
    private static final String BERN = "sip:bern@psap.example";

    private void expectText(String uri, int id, String text) throws IOException {
        Request request = psap.expect(IN_CHAT).ok();
        assertThat(List.of(request.uri(), request.id(), request.text())).containsExactly(uri, "" + id, text);
    }

    private void start(Timing timing) throws IOException {
        open(timing);
        psap.startChat();
    }

    @Test
    void whatIsTypedDuringATransferWaitsForTheNextPsapAndIdsRunOn() throws Exception {
        start(QUIET);
        chat.send("before");
        expectText(ScriptedPsap.URI, 2, "before");
        assertThat(psap.say(266, 2, "One moment")).isEqualTo(200);
        chat.send("meanwhile");
        settle();
        assertThat(psap.sayAs(BERN, 265, 3, "Bern here")).isEqualTo(200);
        expectText(BERN, 3, "meanwhile");
        settle();
        assertThat(events)
                .containsSubsequence(new ChatEvent.Moving(MessageType.STOP_TRANSFER), new ChatEvent.Started(BERN));
        assertThat(eventsOf(ChatEvent.Received.class))
                .extracting(ChatEvent.Received::text)
                .endsWith("One moment", "Bern here");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void aTextThatTheFormerPsapRefusesGoesToTheNext(int stepsBeforeTheRefusal) throws Exception {
        start(QUIET);
        chat.send("crossing");
        Request crossing = psap.expect(IN_CHAT);
        for (int step = 0; step <= 2; step++) {
            if (step == stepsBeforeTheRefusal) {
                crossing.answer("481 Gone");
            }
            if (step < 2) {
                psap.sayAs(step == 0 ? ScriptedPsap.URI : BERN, 266 - step, 2 + step, "Moving");
            }
        }
        expectText(BERN, 2, "crossing");
        assertThat(eventsOf(ChatEvent.Undelivered.class)).isEmpty();
    }

    @Test
    void aSecondStartNeedsASecondStop() throws Exception {
        start(QUIET);
        psap.say(266, 2, "");
        psap.sayAs(BERN, 265, 3, "Bern");
        assertThat(psap.sayAs(BERN, 265, 3, "Bern")).as("repeated").isEqualTo(200);
        assertThat(psap.sayAs("sip:geneva@psap.example", 265, 5, "Geneva")).isEqualTo(480);
        psap.sayAs(BERN, 266, 4, "");
        assertThat(psap.sayAs("sip:geneva@psap.example", 265, 5, "Geneva")).isEqualTo(200);
        chat.send("hello");
        expectText("sip:geneva@psap.example", 2, "hello");
    }

    @Test
    void aStopThatItsStartHasOvertakenStallsNothing() throws Exception {
        start(QUIET);
        psap.sayAs(BERN, 265, 3, "Bern");
        psap.say(266, 2, "One moment");
        chat.send("hello");
        expectText(BERN, 2, "hello");
    }

    @Test
    void theFormerPsapsLateMessagesAreShownAndChangeNothing() throws Exception {
        start(QUIET);
        psap.say(266, 3, "");
        chat.send("hello");
        psap.say(259, 2, "Late");
        settle();
        psap.sayAs(BERN, 265, 4, "Bern");
        expectText(BERN, 2, "hello");
        psap.say(260, 0, "");
        psap.say(258, 4, "");
        chat.send("again");
        expectText(BERN, 3, "again");
        settle();
        assertThat(eventsOf(ChatEvent.Received.class))
                .extracting(ChatEvent.Received::text)
                .contains("Late");
    }

    @ParameterizedTest
    @ValueSource(ints = {265, 259})
    void aBrokenTransferGoesOnWhereItWas(int type) throws Exception {
        start(QUIET);
        psap.say(266, 2, "");
        chat.send("still there?");
        psap.say(type, 3, "Zurich again");
        expectText(ScriptedPsap.URI, 2, "still there?");
    }

    @Test
    void heartbeatsGoOnDuringATransferAndTheirRefusalEndsNothing() throws Exception {
        start(new Timing(NEVER, SECOND, SOON, SECOND.multipliedBy(6)));
        psap.say(266, 2, "");
        psap.hangUp();
        psap.accept();
        psap.expect(HEARTBEAT).answer("481 Gone");
        assertThat(psap.expect(START).uri()).as("when no PSAP takes over").isEqualTo("urn:service:sos");
    }

    @Test
    void aRedirectStartsAtTheNextPsapWithAllThatWasSaid() throws Exception {
        open(QUIET);
        String callId = psap.startChat().callId();
        chat.send("told");
        psap.expect(IN_CHAT).ok();
        chat.send("unanswered");
        psap.expect(IN_CHAT);
        assertThat(psap.sayAs(BERN, 274, 2, "Bern is responsible")).isEqualTo(200);

        Request start = psap.expect(START_REDIRECT).ok();
        assertThat(List.of(start.uri(), start.callId(), start.id(), start.text(), start.location()))
                .containsExactly(BERN, callId, "4", "Hilfe\ntold", ZURICH);
        assertThat(start.header("History-Info")).containsExactly("<" + ScriptedPsap.URI + ">;index=1");
        assertThat(psap.sayAs(BERN, 274, 2, "Bern is responsible"))
                .as("repeated")
                .isEqualTo(200);
        settle();
        psap.sayAs(BERN, 257, 1, "What has happened?");
        expectText(BERN, 5, "unanswered");
        settle();
        assertThat(eventsOf(ChatEvent.Received.class))
                .extracting(ChatEvent.Received::text)
                .containsExactly("What has happened?", "Bern is responsible", "What has happened?");
    }

    @Test
    void aPsapMayRedirectInsteadOfGreeting() throws Exception {
        open(QUIET);
        psap.accept();
        psap.expect(START).ok();
        psap.sayAs(BERN, 274, 1, "");
        assertThat(psap.expect(START_REDIRECT).header("History-Info"))
                .containsExactly("<sip:desk@psap.example>;index=1");
    }

    @Test
    void aRedirectThatFailsStartsAgainFromTheService() throws Exception {
        start(QUIET);
        psap.sayAs(BERN, 274, 2, "");
        chat.send("hello");
        chat.closeAfter(Duration.ZERO);
        psap.expect(START_REDIRECT).answer("503 Service Unavailable");
        assertThat(psap.expect(START).ok().uri()).isEqualTo("urn:service:sos");
        psap.say(257, 1, "What has happened?");
        expectText(ScriptedPsap.URI, 4, "hello");
        psap.expect(STOP);
    }

    @Test
    void redirectsAreBounded() throws Exception {
        start(QUIET);
        for (int i = 0; i < 10; i++) {
            psap.sayAs("sip:" + i + "@psap.example", 274, 2, "");
            assertThat(psap.expect(START_REDIRECT).ok().header("History-Info")).hasSize(i + 1);
        }
        psap.sayAs(BERN, 274, 2, "");
        assertThat(end().explanation()).isEqualTo("The chat was redirected more than 10 times.");
    }
}
