package org.beacon112.sip.app.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.media.transport.PortPair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Offers, refreshes and endings of the caller's leg. */
class SessionTest extends BridgeRig {
    private static final String LOCATION = "Geolocation: <https://lis.example/1>";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            timer | Session-Expires: 90               | 90;refresher=uac
            timer | Session-Expires: 90;refresher=uas | 90;refresher=uas
            none  | Session-Expires: 90;refresher=uac | 90;refresher=uas
            timer | Session-Expires: 30               | 30;refresher=uac
            timer | Session-Expires: soon             | 1800;refresher=uas
            timer | Min-SE: 3600                      | 3600;refresher=uas
            """)
    void theAnswerSaysWhoRefreshesAndWhen(String supported, String header, String expected) {
        assertThat(connect("Supported: " + supported, header).values("Session-Expires"))
                .containsExactly(expected);
    }

    @Test
    void aCallerWhoStopsRefreshingAndCannotBeHeardIsHungUpOn() throws Exception {
        connect("Supported: timer", "Session-Expires: 90");
        loop.pass(45);
        caller.request("UPDATE", "", "Supported: timer", "Session-Expires: 90;refresher=uac");
        loop.pass(59);
        assertThat(caller.methods()).isEmpty();

        loop.pass(1);

        assertThat(caller.methods()).containsExactly("BYE");
        assertThat(ending()).isEqualTo(CallLeg.Ending.BROKEN);
    }

    @Test
    void weRefreshByUpdateThenByInviteWhereThatIsRefusedAndAskForLongerWhenTold() throws Exception {
        connect("Allow: INVITE, UPDATE");
        loop.pass(900);
        caller.answer("UPDATE", 422, "", "Min-SE: 2000");
        assertThat(caller.answer("UPDATE", 405, "").values("Session-Expires")).containsExactly("2000;refresher=uac");
        caller.answer("INVITE", 200, voice);
        loop.pass(999);
        assertThat(caller.methods()).isEmpty();

        loop.pass(1);
        caller.answer("INVITE", 481, "");

        assertThat(ending()).isEqualTo(CallLeg.Ending.BROKEN);
    }

    @Test
    void afterGlareThePeersOfferGoesFirstAndOursIsMadeAgain() {
        connect();
        now(desk.changeMedia(Set.of("video"), Set.of()));
        assertThat(caller.request("INVITE", voice).last().status()).isEqualTo(491);
        caller.answer("INVITE", 491, "");
        assertThat(caller.request("INVITE", voice).last().status()).isEqualTo(200);
        loop.pass(2);
        assertThat(caller.methods()).as("before the ACK").isEmpty();

        caller.ack("");

        assertThat(caller.answer("INVITE", 488, "").text()).containsPattern("m=video [1-9]");
        assertThat(now(desk.view()).fault()).contains("488");
        assertThat(now(desk.view()).parties().get(0).media()).hasSize(1);
    }

    @Test
    void aLocationIsAcknowledgedOnlyWhenDurableAndAPlainOfferWaitsForNothing() {
        connect();
        assertThat(caller.request("UPDATE", voice).last().status()).isEqualTo(200);
        FakeDialog.Message refresh = caller.request("INVITE", voice, LOCATION);
        assertThat(refresh.responses()).isEmpty();
        assertThat(caller.request("UPDATE", voice).last().values("Retry-After")).hasSize(1);

        uncommitted.remove(0).accept(Receipt.CHAT_CLOSED);
        loop.pass(0);

        assertThat(refresh.last().status()).isEqualTo(500);
        assertThat(caller.request("INVITE", "no SDP").last().status()).isEqualTo(488);
        assertThat(now(desk.view()).parties().get(0).media()).hasSize(1);
    }

    @Test
    void lostRtpBringsOneInviteAndItsFailureLeavesTheChoiceToTheCallTaker() throws Exception {
        settings = settings("1s");
        connect();
        loop.until(() -> !caller.methods().isEmpty());

        caller.answer("INVITE", 408, "");

        CallView call = now(desk.view());
        assertThat(call.state()).isEqualTo("connected");
        assertThat(call.fault()).contains("408");
        assertThat(call.parties().get(0).media().get(0).lost()).isTrue();
        assertThat(caller.methods()).isEmpty();
    }

    @Test
    void aCallIsAnsweredWhenNoPortIsFree() {
        List<PortPair> taken = Stream.generate(() -> engine.ports().take())
                .takeWhile(Optional::isPresent)
                .map(Optional::get)
                .toList();

        assertThat(connect().text()).contains("m=audio 0 ");

        assertThat(now(desk.view()).fault()).contains("no port is free");
        taken.forEach(PortPair::close);
        now(desk.changeMedia(Set.of("audio"), Set.of()));
        caller.answer("INVITE", 200, voice);
        assertThat(now(desk.view()).fault()).isNull();
    }

    @Test
    void aReplyWaitsForTheAnswerToADelayedOfferAndByeForTheAck() {
        FakeDialog.Message invite = ring("");
        pickUp();
        assertThat(invite.last().text()).contains("m=audio", "m=video", "m=text");
        desk.send(
                new CallerLink.Outgoing(
                        conversation().contact().caller(), "sip:a@b", List.of(), Instant.EPOCH, "Hello"),
                status -> {});
        loop.pass(0);
        assertThat(caller.methods()).isEmpty();
        caller.ack(voice);
        assertThat(caller.answer("MESSAGE", 200, "").text()).isEqualTo("Hello");

        caller.request("INVITE", voice);
        desk.end(603);
        loop.pass(0);
        assertThat(caller.methods()).isEmpty();
        caller.ack("");
        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void anAnswerThatIsNeverAcknowledgedEndsTheCall() throws Exception {
        ring(voice);
        pickUp();

        caller.listener.unacknowledged();

        assertThat(ending()).isEqualTo(CallLeg.Ending.BROKEN);
        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void aCallerWhoGivesUpAfterAnEarlyOfferIsReportedOnce() throws Exception {
        FakeDialog.Message invite = ring("", "Require: 100rel");
        assertThat(engine.ports().inUse()).isPositive();

        caller.request("BYE", "");

        assertThat(ending()).isEqualTo(CallLeg.Ending.ABANDONED);
        desk.end(480);
        loop.pass(0);
        assertThat(invite.last().status()).isEqualTo(487);
        assertThat(abandoned).isEqualTo(1);
        assertThat(caller.closed).isTrue();
    }

    @Test
    void aStoppingNodeHangsUpOnEveryoneAndWaitsForTheirResponses() throws Exception {
        connect();
        now(desk.dial("sip:other@example.org"));

        CompletableFuture<Void> gone = foci.endAll();

        assertThat(dialled.get(0).closed).isTrue();
        assertThat(gone).isNotDone();
        caller.answer("BYE", 200, "");
        assertThat(gone).isDone();
        assertThat(ending()).isEqualTo(CallLeg.Ending.BROKEN);
    }
}
