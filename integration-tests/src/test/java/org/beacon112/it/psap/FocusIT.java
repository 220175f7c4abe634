package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The bridge as a focus (RFC 4579), and the transfer of calls (TS 103 479, 5.6.1). */
@ExtendWith(ArquillianExtension.class)
class FocusIT extends BridgeScenario {
    private static final String COMMENT = Phone.part(
            "application/EmergencyCallData.Comment+xml",
            "c@x",
            "<EmergencyCallData.Comment xmlns='urn:ietf:params:xml:ns:EmergencyCallData:Comment'>"
                    + "<Comment>Wheelchair user</Comment></EmergencyCallData.Comment>");

    /** Returns the conference's URI. */
    private String create(Phone psap) throws Exception {
        psap.send(psap.invite("sip:conference-factory@127.0.0.1").body(Phone.SDP, psap.terminal.offer()));
        String contact = psap.answered().header("Contact");
        assertThat(contact).contains(";isfocus");
        return Phone.uriIn(contact);
    }

    private static Sip subscribe(SipPeer peer, String conference) throws Exception {
        return peer.exchange(Sip.request("SUBSCRIBE", conference, "<sip:watcher@psap.example>")
                .add("Event: conference", "Contact: <sip:watcher@behind-nat.invalid>"));
    }

    @Test
    void anOutsidePsapTransfersItsCallerByTheSevenSteps() throws Exception {
        Phone first = kept(new Phone(SipPeer.inside(node), 700));
        String conference = create(first);

        phone.send(Phone.with(
                phone.invite(conference).add("Geolocation: <cid:here@phone.example>"),
                Phone.part(Phone.SDP, "sdp@x", phone.terminal.offer()),
                Phone.place(App.GENEVA),
                COMMENT));
        phone.answered();
        phone.terminal.awaitTones(700);

        Callee second = kept(new Callee(1100));
        first.peer.exchange(first.next("REFER").add("Refer-To: <" + second.uri + ">"));
        Sip invite = second.pickUp();
        assertThat(outcomeOfRefer(first.peer)).isEqualTo(200);
        assertThat(invite.text()).contains(App.GENEVA, "Wheelchair user");
        assertThat(invite.header("Geolocation")).isEqualTo("<cid:here@phone.example>");
        assertThat(invite.header("From")).contains(phone.number);
        assertThat(invite.header("Referred-By")).contains(first.number);

        first.peer.exchange(first.next("BYE"));
        phone.terminal.awaitTones(1100);

        String caller = "sip:" + phone.number + "@phone.example";
        second.peer.exchange(
                second.next("REFER").add("Refer-To: <" + caller + ";method=REFER?Refer-To=sip:b%40psap.example>"));
        Sip referral = phone.peer.awaitRequest("REFER");
        assertThat(referral.header("Refer-To")).isEqualTo("<sip:b@psap.example>");
        phone.peer.send(referral.response(202));
        phone.peer.exchange(phone.next("NOTIFY")
                .add("Event: refer", "Subscription-State: terminated")
                .body("message/sipfrag", "SIP/2.0 200 OK\r\n"));
        assertThat(outcomeOfRefer(second.peer)).isEqualTo(200);

        second.peer.exchange(second.next("BYE"));
        accept(phone.peer, "BYE");
    }

    @Test
    void anOutsidePsapRefersOurPsapIntoItsConferenceAndRemovesAParty() throws Exception {
        Phone psap = kept(new Phone(SipPeer.inside(node), 700));
        String conference = create(psap);
        phone.send(Phone.with(
                phone.invite(conference),
                Phone.part(Phone.SDP, "sdp@x", phone.terminal.offer()),
                Phone.place(App.GENEVA)));
        phone.answered();

        Sip outOfDialog = Sip.request("REFER", conference, "<sip:psap@psap.example>");
        psap.peer.exchange(outOfDialog.add("Refer-To: <sip:zurich@127.0.0.1:" + node.port(Instance.INNER) + ">"));
        CallDesk desk = kept(CallDesk.of(zurich, phone.callId));
        assertThat(desk.conversation().getJsonObject("location").toString()).contains("46.204");
        desk.post("messages", "{'text': 'Zurich here'}").object();
        assertThat(outcomeOfRefer(psap.peer)).isEqualTo(200);
        Eventually.holds(() -> assertThat(phone.terminal.display()).contains("Zurich here"));

        psap.peer.exchange(psap.next("REFER").add("Refer-To: <sip:" + phone.number + "@phone.example;method=BYE>"));
        accept(phone.peer, "BYE");
        assertThat(outcomeOfRefer(psap.peer)).isEqualTo(200);
        psap.peer.exchange(psap.next("BYE"));
        Eventually.holds(
                () -> assertThat(desk.conversation().getString("state")).isEqualTo("closed"));
    }

    @Test
    void subscribersFollowTheConferenceAndAnotherTerminalReplacesTheCallers() throws Exception {
        CallDesk desk = answered(phone.terminal.voice());
        Callee other = add(desk, 1100);
        SipPeer inner = kept(SipPeer.inside(node));
        assertThat(subscribe(inner, phone.conference()).status()).isEqualTo(200);
        assertThat(accept(inner, "NOTIFY").text()).contains("<user-count>3<", phone.number, other.uri, "<call-id>");
        subscribe(phone.peer, phone.conference());
        assertThat(accept(phone.peer, "NOTIFY").text())
                .contains("<user-count>3<", "Zurich")
                .doesNotContain("callee", "<call-id>");

        Phone tablet = kept(new Phone(SipPeer.atBorder(node), 700));
        tablet.send(
                tablet.invite(App.SOS).add("Replaces: " + phone.dialogId()).body(Phone.SDP, tablet.terminal.offer()));
        tablet.answered();
        accept(phone.peer, "BYE");
        other.terminal.awaitTones(700);
        assertThat(desk.call().getString("text")).isEqualTo("rtt");
        assertThat(accept(inner, "NOTIFY").text()).contains(tablet.number).doesNotContain(phone.number);

        desk.post("close", "").object();
        assertThat(accept(inner, "NOTIFY").header("Subscription-State")).isEqualTo("terminated;reason=noresource");
    }

    @Test
    void aCallerCannotMakeTheBridgeDialOrHangUpAndNoConferenceIsGuessed() throws Exception {
        CallDesk desk = answered(phone.terminal.voice());
        Callee present = add(desk, 700);
        Callee absent = kept(new Callee(1100));
        String wrong = phone.conference().replaceFirst("conf-\\w{8}", "conf-00000000");

        assertThat(Stream.of(
                        phone.next("REFER").add("Refer-To: <" + present.uri + ";method=BYE>"),
                        phone.next("REFER"),
                        Sip.request("REFER", phone.conference(), "<sip:x@x>").add("Refer-To: <" + absent.uri + ">"),
                        phone.invite("sip:conference-factory@127.0.0.1"),
                        phone.invite(wrong),
                        phone.invite(phone.conference()).add("Replaces: unknown;to-tag=a;from-tag=b"),
                        phone.next("REFER").add("Refer-To: <" + absent.uri + ">")))
                .map(request -> phone.peer.exchange(request).status())
                .containsExactly(403, 400, 403, 403, 404, 481, 202);

        assertThat(subscribe(kept(SipPeer.inside(node)), wrong).status()).isEqualTo(404);
        String ownPort = "sip:nobody@localhost:" + node.port(Instance.INNER);
        assertThat(desk.post("call/parties", "{'to': '" + ownPort + "'}").problem(409))
                .contains("No registration");
        assertThat(desk.parties()).hasSize(2);
        assertThat(absent.peer.untaken()).isEmpty();
    }

    @Test
    void aCallMovesToAPsapOfThisNodeWithItsTextItsDataAndItsOtherParty() throws Exception {
        CallDesk first = answered(phone.terminal.offer(), COMMENT);
        Callee interpreter = add(first, 700);
        phone.terminal.type("\uFEFFFire\u2028In Gen");
        Eventually.holds(() -> assertThat(first.lines()).containsExactly("in: Fire"));

        first.post("transfer", "{'to': 'geneva'}").object();

        first.awaitOutcome("transferred");
        CallDesk second = kept(CallDesk.of(node.as("taker-geneva"), phone.callId));
        assertThat(second.call().getString("state")).isEqualTo("ringing");
        assertThat(second.conversation().toString()).contains("Wheelchair user", "47.377");
        second.post("answer", "").object();
        phone.terminal.type("eva\u2028");
        assertThat(phone.peer
                        .exchange(Phone.with(phone.next("UPDATE"), Phone.place(App.GENEVA)))
                        .status())
                .isEqualTo(200);
        Eventually.holds(() ->
                assertThat(second.lines()).contains("in: Fire", "in: In Geneva").hasSize(3));
        Eventually.holds(() -> assertThat(phone.terminal.display()).contains("handed over to Geneva"));
        assertThat(second.conversation().getJsonObject("location").toString()).contains("46.204");
        phone.terminal.awaitTones(700);

        second.post("close", "").object();
        accept(phone.peer, "BYE");
        accept(interpreter.peer, "BYE");
    }

    @Test
    void anAddedPsapSharesTheCallAndKeepsItWhenTheFirstLeaves() throws Exception {
        CallDesk first = answered(phone.terminal.offer());
        first.post("call/parties", "{'to': 'geneva'}").object();
        CallDesk second = kept(CallDesk.of(node.as("taker-geneva"), phone.callId));

        second.post("messages", "{'text': 'Geneva here'}").object();
        Eventually.holds(
                () -> assertThat(first.lines()).singleElement().asString().matches("in Geneva.*: Geneva here"));
        first.post("close", "").object();

        Eventually.holds(() -> assertThat(second.parties()).hasSize(1));
        assertThat(second.call().getString("state")).isEqualTo("connected");
        assertThat(phone.peer.untaken())
                .noneMatch(message -> message.startLine().startsWith("BYE"));
    }

    @Test
    void aCallMovesToAnotherInstallationWhosePsapIsTheTargetOfOurBridge() throws Exception {
        Api basel = Neighbour.instance().as("taker-basel");
        CallDesk ours = answered(phone.terminal.offer(), COMMENT);
        phone.terminal.type("\uFEFFFire\u2028");
        Eventually.holds(() -> assertThat(ours.lines()).hasSize(1));

        CompletableFuture<Api.Answer> transfer =
                CompletableFuture.supplyAsync(() -> ours.post("transfer", "{'to': 'basel'}"));
        CallDesk theirs = kept(CallDesk.of(basel, phone.callId));
        assertThat(theirs.conversation().toString())
                .contains("Wheelchair user", "47.377", "Caller: Fire", phone.number);
        assertThat(ours.conversation().getString("state")).isEqualTo("active");
        theirs.post("answer", "").object();
        transfer.join().object();
        ours.awaitOutcome("transferred");

        add(theirs, 1100).terminal.awaitTones(440);
        phone.terminal.awaitTones(1100);
        phone.terminal.type("Hello Basel\u2028");
        phone.peer.exchange(Phone.with(phone.next("UPDATE"), Phone.place("47.559 7.588")));
        Eventually.holds(() -> assertThat(theirs.conversation().toString()).contains("Hello Basel", "47.559"));
        theirs.post("close", "").object();
        accept(phone.peer, "BYE");
    }
}
