package org.beacon112.sip.app.bridge;

import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.ejb.bridge.CallView;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.List;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.sip.container.UserAgent;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

/** Who joins a call, and who may say so. */
class PartiesTest extends BridgeRig {
    private static final Transfer.Peer PARTNER = new Transfer.Peer("b", "B", "sip:b@b.example");

    private FakeDialog.Message arrive(String method, boolean trusted, FakeDialog dialog, String... lines) {
        FakeDialog.Message request =
                new FakeDialog.Message(method, 0, FakeDialog.content(method.equals("INVITE") ? voice : "", lines));
        new Arrivals(foci).take(new UserAgent.Taken(dialog, request), trusted);
        loop.pass(0);
        return request.last();
    }

    private String conference() {
        return "Target: sip:" + desk.seat.focus.user + "@example.org";
    }

    private FakeDialog transferOut() {
        connect();
        CompletableFuture<CallView> answered = desk.invitePsap(PARTNER, PARTNER.uri(), briefing().join());
        loop.pass(0);
        dialled.get(0).answer("INVITE", 200, voice);
        now(answered);
        desk.release();
        loop.pass(0);
        return dialled.get(0);
    }

    @Test
    void onlyTheDirectorysOwnUriIsDialledAtItsHost() {
        services = List.of(new AssistingService(
                "r", "Relay", "sip:relay@relay.example", List.of("de"), List.of(AssistingService.Modality.SIGNED)));
        connect();
        caller.request("REFER", "", "Refer-To: <sip:relay@relay.example:25>");
        assertThat(dialled).isEmpty();
        now(desk.addAssistant(null));
        caller.request("REFER", "", "Refer-To: <sip:friend@inner.example>");
        now(desk.addAssistant(null));

        assertThat(reaches).containsExactly("sip:relay@relay.example ANY", "sip:friend@inner.example TRUNK");
    }

    @Test
    void aPartyThatRingsTooLongIsCancelledAndShownUntilDropped() {
        connect();
        now(desk.dial("sip:other@example.org"));
        dialled.get(0).answer("INVITE", 180, "");
        loop.pass(180);

        CallView.PartyView failed = now(desk.view()).parties().get(1);
        assertThat(failed.fault()).contains("has not answered");
        assertThat(dialled.get(0).closed).isTrue();
        assertThat(now(desk.drop(failed.id())).parties()).hasSize(1);
    }

    @Test
    void aConferenceTakesTenPartiesAndNoneWhileItRings() {
        ring(voice);
        assertThat(arrive("INVITE", false, new FakeDialog(loop), conference()).status()).isEqualTo(480);
        pickUp();

        assertThat(IntStream.range(0, 9).map(i -> arrive("INVITE", false, new FakeDialog(loop), conference()).status()))
                .containsOnly(200, 486)
                .endsWith(200, 486);
    }

    @Test
    void aPsapThatDeclinesLeavesTheCallHere() {
        connect();
        CompletableFuture<CallView> answered = desk.invitePsap(PARTNER, PARTNER.uri(), briefing().join());
        loop.pass(0);

        dialled.get(0).answer("INVITE", 486, "");

        assertThatThrownBy(() -> now(answered)).hasMessageContaining("B has not taken the call (486)");
        assertThat(now(desk.view()).state()).isEqualTo("connected");
    }

    @Test
    void afterATransferTheCallersLocationGoesOnAndNoCallerIsLeftAlone() {
        FakeDialog psap = transferOut();

        assertThat(caller.request("UPDATE", "", "Geolocation: <https://lis.example/1>").last().status())
                .isEqualTo(200);
        assertThat(psap.answer("UPDATE", 200, "").values("Geolocation")).containsExactly("<https://lis.example/1>");
        psap.request("BYE", "");

        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void aStrangerWhoKnowsAPsapsDialogCannotReplaceIt() {
        FakeDialog psap = transferOut();
        String replaces = "Replaces: " + psap.id().get(0) + ";to-tag=ours;from-tag=theirs";

        assertThat(arrive("INVITE", false, new FakeDialog(loop), replaces).status()).isEqualTo(403);
        FakeDialog next = new FakeDialog(loop);
        assertThat(arrive("INVITE", true, next, replaces).status()).isEqualTo(200);

        assertThat(psap.methods()).containsExactly("BYE");
        next.request("REFER", "", "Refer-To: <" + conference().substring(8) + ";method=BYE>", "Refer-Sub: false");
        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void aSubscriptionGetsOneNotifyAtATimeAndExpires() {
        connect();
        FakeDialog watcher = new FakeDialog(loop);
        assertThat(arrive("SUBSCRIBE", true, new FakeDialog(loop), conference(), "Event: presence").status())
                .isEqualTo(489);
        arrive("SUBSCRIBE", true, watcher, conference(), "Event: conference", "Expires: 60");
        now(desk.dial("sip:other@example.org"));
        dialled.get(0).answer("INVITE", 180, "");

        watcher.answer("NOTIFY", 200, "");
        assertThat(watcher.answer("NOTIFY", 200, "").text()).contains("alerting");
        loop.pass(60);

        assertThat(watcher.answer("NOTIFY", 200, "").values("Subscription-State"))
                .containsExactly("terminated;reason=timeout");
        assertThat(watcher.closed).isTrue();
    }

    @Test
    void aReloadedBrowserTakesThePlaceOfTheFirstAndLeavingEndsNothing() throws Exception {
        connect();
        String first = now(desk.joinBrowser("taker", SessionDescription.parse(voice))).party();
        String second = now(desk.joinBrowser("taker", SessionDescription.parse(voice))).party();

        assertThat(now(desk.view()).parties()).map(CallView.PartyView::id).contains(second).doesNotContain(first);
        assertThat(now(desk.leaveBrowser("taker")).state()).isEqualTo("connected");
    }
}
