package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import jakarta.json.Json;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The call taker hears, speaks, sees and is seen in Chromium, whose microphone is a file with a tone of 700 Hz. */
@ExtendWith(ArquillianExtension.class)
class CallPanelIT extends BridgeScenario {
    private static final String SERVICE = "/api/v1/assisting-services/panel-test";

    /** The strongest frequency that the page plays; 0 for silence. */
    private static final String HEARD = """
            const audio = document.querySelector('.call audio');
            if (!audio?.srcObject || audio.paused) return 0;
            const context = new AudioContext();
            const analyser = new AnalyserNode(context, {fftSize: 8192, smoothingTimeConstant: 0});
            context.createMediaStreamSource(audio.srcObject).connect(analyser);
            return new Promise(done => setTimeout(done, 300)).then(() => {
                const levels = new Float32Array(analyser.frequencyBinCount);
                analyser.getFloatFrequencyData(levels);
                context.close();
                const most = Math.max(...levels);
                return most < -50 ? 0 : levels.indexOf(most) * context.sampleRate / analyser.fftSize;
            })""";

    private static final String FRAMES =
            "return document.querySelector('.call video.theirs')?.getVideoPlaybackQuality().totalVideoFrames ?? 0";

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @Test
    void toneAndVideoGoEachWayAndOutlastAReload() throws Exception {
        VideoEcho camera = kept(new VideoEcho());
        page.signIn("taker-zurich");
        CallDesk desk = ring(phone.terminal.offer() + "a=hlang-send:de\r\n" + camera.stream() + "a=hlang-send:sgg\r\n");
        answer();
        awaitSoundEachWayInTurn();
        awaitVideo();
        page.showsAll(".call [data-role=caller]", "Real-time text (German)", "Video (Swiss German Sign Language)");

        page.press(Keys.F6);
        phone.terminal.awaitTones();
        page.reload();
        page.shows(".call .notice", "You are muted");
        awaitVideo();
        assertThat(phone.terminal.tones()).isEmpty();
        page.press(Keys.F6);
        phone.terminal.awaitTones(700);
        page.click(".call [data-role=caller] button");
        awaitHeard(440);

        page.press(Keys.F7);
        page.shows(".call .notice", "on hold");
        awaitHeard(0);
        page.press(Keys.F7);
        awaitHeard(440);

        Callee signer = addWithVideo(desk);
        page.shows(".call select[name=video]", signer.uri);
        page.type(".call select[name=video]", "Caller");
        Eventually.holds(() -> assertThat(desk.call().get("video"))
                .isEqualTo(desk.party("caller").get("id")));
        page.review("call-video");
        desk.delete("call/parties/" + desk.party("other").getString("id")).object();
        accept(signer.peer, "BYE");

        page.click(".call button.media");
        page.click("dialog[open] [name=video]");
        page.clickOn("Change");
        Sip change = phone.peer.awaitRequest("INVITE");
        assertThat(change.text()).contains("m=video 0 ");
        phone.peer.send(change.response(200).body(Phone.SDP, phone.terminal.answer(change.text())));
        page.lacks(".call video");
    }

    @Test
    void partiesAreAddedAndDroppedAndLostSoundIsShown() throws Exception {
        Callee interpreter = kept(new Callee(1100));
        Callee other = kept(new Callee(1100));
        Api admin = node.as("admin");
        admin.put(SERVICE, """
                {"name": "Relay <rm>", "uri": "%s", "languages": ["rm"], "modalities": ["spoken"]}""".formatted(interpreter.uri)).object();
        kept(() -> admin.delete(SERVICE));
        page.signIn("taker-zurich");
        ring(phone.terminal.voice() + "a=hlang-send:rm\r\n");
        answer();

        page.clickOn("Add Relay <rm>");
        interpreter.pickUp();
        Eventually.holds(() -> assertThat(phone.terminal.tones()).contains(1100));
        page.click("[data-role=assistant] button[aria-label^=Mute]");
        Eventually.holds(() -> assertThat(phone.terminal.tones()).doesNotContain(1100));

        page.press(Keys.F10);
        page.showsAll("dialog[open]", "Relay <rm>", "Bern");
        page.review("call-add-party");
        page.press(other.uri, Keys.ENTER);
        other.peer.send(other.peer.awaitRequest("INVITE").response(486));
        page.shows(".call [data-role=other]", "Not reached");

        phone.terminal.fallSilent();
        page.shows(".call .notice", "This is not silence");
        page.review("call-parties");
        page.click("[data-role=assistant] button.drop");
        page.clickOn("Hang up");
        accept(interpreter.peer, "BYE");
        page.lacks("[data-role=assistant]");
    }

    @Test
    void withoutAMicrophoneTheCallerIsHeardAndThePageSaysWhatIsWrong() throws Exception {
        page.signIn("taker-zurich");
        page.script(
                "navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'))");
        ring(phone.terminal.voice());
        answer();

        page.shows(".call [role=alert]", "The caller cannot hear you. No microphone is connected.");
        awaitHeard(440);

        page.script("delete navigator.mediaDevices.getUserMedia");
        page.click(".call [role=alert] button");
        awaitSoundEachWayInTurn();
    }

    @Test
    void aBrowserMayAlsoOfferItsStreamsUnbundled() throws Exception {
        VideoEcho camera = kept(new VideoEcho());
        CallDesk desk = answered(phone.terminal.voice() + camera.stream());
        page.signIn("admin");
        String offer = (String) page.script("""
                window.peer = new RTCPeerConnection({bundlePolicy: 'max-compat'});
                return navigator.mediaDevices.getUserMedia({audio: {echoCancellation: false}, video: true})
                    .then(devices => devices.getTracks().forEach(track => peer.addTrack(track)))
                    .then(() => peer.setLocalDescription())
                    .then(() => peer.localDescription.sdp.replace(/a=group:BUNDLE.*\\r\\n/, ''))""");
        String answer = desk.post(
                        "call/webrtc",
                        Json.createObjectBuilder().add("sdp", offer).build().toString())
                .object()
                .getString("sdp");
        assertThat(answer).doesNotContain("BUNDLE");

        page.script("return peer.setRemoteDescription({type: 'answer', sdp: arguments[0]})", answer);

        phone.terminal.awaitTones(700);
        String decoded =
                "return peer.getStats().then(all => [...all.values()].find(s => s.framesDecoded)?.framesDecoded ?? 0)";
        Eventually.holds(() -> assertThat(number(decoded)).isGreaterThan(5));
    }

    private Callee addWithVideo(CallDesk desk) throws Exception {
        Callee callee = kept(new Callee(1100));
        desk.post("call/parties", "{'to': '" + callee.uri + "'}").object();
        Sip invite = callee.peer.awaitRequest("INVITE");
        String answer =
                callee.terminal.answer(invite.text()).replaceFirst("m=video 0 .*\r\n", kept(new VideoEcho()).stream());
        callee.peer.send(
                invite.response(200).add("Contact: <" + callee.uri + ">").body(Phone.SDP, answer));
        return callee;
    }

    private void answer() throws Exception {
        page.go("desk/" + CallDesk.of(zurich, phone.callId).id());
        page.click("button.answer");
        phone.answered();
    }

    /** Leaves the caller muted. The browser's echo canceller takes a steady tone for the echo of another. */
    private void awaitSoundEachWayInTurn() {
        awaitHeard(440);
        page.click(".call [data-role=caller] button");
        awaitHeard(0);
        phone.terminal.awaitTones(700);
    }

    private void awaitHeard(double hertz) {
        Eventually.holds(() -> assertThat(number(HEARD)).isCloseTo(hertz, within(10.0)));
    }

    /** The frames come from the browser's own camera, by way of the caller. */
    private void awaitVideo() {
        Eventually.holds(() -> assertThat(number(FRAMES)).isGreaterThan(10));
    }

    private double number(String script) {
        return ((Number) page.script(script)).doubleValue();
    }
}
