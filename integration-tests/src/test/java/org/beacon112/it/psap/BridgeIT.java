package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The media of calls at the built-in PSAP (TS 103 479, 6.1.2.10, 6.1.2.11 and 6.6). */
@ExtendWith(ArquillianExtension.class)
class BridgeIT extends BridgeScenario {
    @ParameterizedTest
    @CsvSource({"PCMA, 8000, , false", "G722, 16000, srtp-mand, true", "PCMU, 8000, dtls_srtp, true"})
    void baresipCallsInAndAToneArrivesEachWay(String codec, int rate, String encryption, boolean secure)
            throws Exception {
        String account = "audio_codecs=" + codec + "/" + rate + "/1" + (secure ? ";mediaenc=" + encryption : "");
        Baresip caller = kept(new Baresip(node, 440, account));
        CallDesk desk =
                kept(CallDesk.of(node.as("taker-bern"), call -> call.toString().contains(caller.user)));
        desk.post("answer", "").object();

        add(desk, 1100).terminal.awaitTones(440);

        Eventually.holds(() -> assertThat(caller.tones()).containsExactly(1100));
        assertThat(desk.party("caller").toString()).contains("\"codec\":\"" + codec, "\"secure\":" + secure);
        desk.post("close", "").object();
        Eventually.holds(() -> assertThat(caller.output()).contains("session closed"));
    }

    @Test
    void eachOfThreePartiesHearsTheOtherTwoUnlessMutedOrHeld() throws Exception {
        CallDesk desk = answered(phone.terminal.offer());
        Callee second = add(desk, 700);
        Callee third = add(desk, 1100);
        phone.terminal.awaitTones(700, 1100);
        second.terminal.awaitTones(440, 1100);
        third.terminal.awaitTones(440, 700);

        String party = "call/parties/" + desk.party("other").getString("id");
        desk.post(party + "/mute", "{'muted': true}").object();
        phone.terminal.awaitTones(1100);
        desk.post("call/hold", "{'held': true}").object();
        second.terminal.awaitTones(1100);
        Eventually.holds(() -> assertThat(phone.terminal.tones()).doesNotContain(1100));

        desk.delete(party).object();
        accept(second.peer, "BYE");
        assertThat(desk.delete("call/parties/" + desk.party("caller").getString("id"))
                        .problem(409))
                .contains("close");
        assertThat(phone.peer.exchange(phone.next("BYE")).status()).isEqualTo(200);
        accept(third.peer, "BYE");
    }

    @Test
    void textIsShownAndSentAsTypedAndNoUnfinishedLineIsLost() throws Exception {
        CallDesk desk = answered(phone.terminal.offer());
        assertThat(desk.call().getString("text")).isEqualTo("rtt");

        phone.terminal.type("\uFEFFFirr\be");
        Eventually.holds(
                () -> assertThat(desk.party("caller").getString("typing")).isEqualTo("Fire"));
        assertThat(desk.lines()).isEmpty();
        phone.terminal.type("!\u2028Second fl");
        Eventually.holds(() -> assertThat(desk.lines()).containsExactly("in: Fire!"));

        assertThat(desk.post("call/text", "{'line': 'Whera'}").status()).isEqualTo(204);
        Eventually.holds(() -> assertThat(phone.terminal.display()).isEqualTo("Whera"));
        desk.post("messages", "{'text': 'Where?'}").object();
        desk.post("call/text", "{'line': 'Stay'}");
        Eventually.holds(() -> assertThat(phone.terminal.display()).isEqualTo("Where?\nStay"));

        phone.peer.exchange(phone.next("INFO").body("application/dtmf-relay", "Signal=#\r\nDuration=100\r\n"));
        assertThat(desk.call().getString("dtmf")).isEqualTo("#");
        phone.peer.exchange(phone.next("BYE"));
        Eventually.holds(() -> assertThat(desk.lines())
                .containsExactlyInAnyOrder(
                        "in: Fire!", "out taker-zurich: Where?", "in: Second fl", "out taker-zurich: Stay"));
        assertThat(phone.peer.untaken())
                .noneMatch(message -> message.startLine().startsWith("MESSAGE"));
    }

    @Test
    void aDelayedOfferGoesInAReliable180AndMediaChangeFromEitherSide() throws Exception {
        Sip ringing = phone.dial(Phone.with(phone.invite(App.SOS), Phone.place(App.ZURICH))
                .add("Require: 100rel", "Supported: timer", "Session-Expires: 600"));
        CallDesk desk = kept(CallDesk.of(zurich, phone.callId));
        Sip prack = phone.next("PRACK").add("RAck: " + ringing.header("RSeq") + " 1 INVITE");
        assertThat(phone.peer
                        .exchange(prack.body(Phone.SDP, phone.terminal.answer(ringing.text())))
                        .status())
                .isEqualTo(200);
        desk.post("answer", "").object();
        Sip ok = phone.answered();
        assertThat(ok.header("Contact")).contains(";isfocus", ";text");
        assertThat(ok.header("Session-Expires")).isEqualTo("600;refresher=uac");

        desk.post("call/media", "{'remove': ['text']}").object();
        Sip ours = phone.peer.awaitRequest("INVITE");
        assertThat(ours.text()).contains("m=text 0 ");
        String withText = phone.terminal.answer(ringing.text());
        assertThat(phone.peer
                        .exchange(phone.next("INVITE").body(Phone.SDP, withText))
                        .status())
                .isEqualTo(491);
        phone.peer.send(ours.response(200).body(Phone.SDP, phone.terminal.answer(ours.text())));
        phone.peer.awaitRequest("ACK");
        assertThat(desk.call().getString("text")).isEqualTo("message");

        Sip added = phone.peer.exchange(phone.next("UPDATE").body(Phone.SDP, withText + "a=hlang-send:rm fr\r\n"));
        assertThat(added.text()).contains("a=hlang-recv:fr");
        phone.terminal.connect(added.text());
        phone.terminal.type("Allegra\u2028");
        Eventually.holds(() -> assertThat(desk.lines()).containsExactly("in: Allegra"));
        assertThat(desk.call().getJsonArray("languages").toString()).isEqualTo("[\"rm\",\"fr\"]");
    }

    @Test
    void lostRtpIsShownAndInvitedAgain() throws Exception {
        CallDesk desk = answered(phone.terminal.voice());
        Eventually.holds(() -> assertThat(phone.terminal.audioPackets).hasSizeGreaterThan(5));
        phone.terminal.fallSilent();

        Sip again = phone.peer.awaitRequest("INVITE");
        assertThat(desk.party("caller").toString()).contains("\"lost\":true");
        phone.peer.send(again.response(200).body(Phone.SDP, phone.terminal.answer(again.text())));

        Eventually.holds(() -> assertThat(desk.party("caller").toString()).contains("\"lost\":false"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\0\1 no SDP", "v=0\r\nc=IN IP4 127.0.0.1\r\nm=audio 70000 RTP/AVP 18\r\nm=\r\n"})
    void aCallWithUnusableMediaIsAnsweredAndTakesMessages(String offer) throws Exception {
        CallDesk desk = answered(offer);

        desk.post("messages", "{'text': 'Can you write?'}").object();

        assertThat(accept(phone.peer, "MESSAGE").text()).isEqualTo("Can you write?");
        assertThat(desk.call().getString("state")).isEqualTo("connected");
        assertThat(desk.call()).containsKey("fault");
    }

    @Test
    void aTestCallGetsThreePacketsBackAndThenBye() throws Exception {
        String offer = phone.terminal.voice() + "a=loopback:rtp-media-loopback\r\na=loopback-source\r\n";
        phone.send(Phone.with(
                phone.invite("urn:service:sos.test"), Phone.part(Phone.SDP, "sdp@x", offer), Phone.place(App.ZURICH)));

        assertThat(phone.answered().text()).contains("a=loopback-mirror", "Zurich");

        accept(phone.peer, "BYE");
        Eventually.holds(() -> assertThat(phone.terminal.audioPackets).hasSize(3));
    }
}
