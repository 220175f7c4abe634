package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A call with a taker in Chromium, whose microphone has a tone of 700 Hz, is recorded and played back. */
@ExtendWith(ArquillianExtension.class)
class RecordingIT extends BridgeScenario {
    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    private static void awaitRecorded(CallDesk desk, int hertz) {
        Eventually.holds(() -> assertThat(CallCommandIT.lastTones(desk.recordedSound()))
                .as(() -> "the last tones of " + desk.call())
                .contains(hertz));
    }

    private double number(String expression) {
        return ((Number) page.script("return " + expression)).doubleValue();
    }

    @Test
    void soundVideoAndTextArePlayedBackToThoseWhoMayAndEachLookIsAudited() throws Exception {
        page.signIn("taker-zurich");
        CallDesk desk = ring(phone.terminal.offer() + kept(new VideoEcho()).stream());
        page.go("desk/" + desk.id());
        page.click("button.answer");
        phone.answered();
        phone.terminal.type("<b>Fire</b>\u2028");
        desk.post("messages", "{'text': 'We are coming'}").object();
        String list = "/api/v1/recordings?conversation=" + desk.id();
        String audio = "/api/v1/recordings/" + desk.id() + "/audio.wav";
        awaitRecorded(desk, 440);
        // In turn: within two seconds, the browser's echo canceller takes its steady tone for an echo of the caller's.
        desk.post("call/parties/" + desk.party("caller").getString("id") + "/mute", "{'muted': true}")
                .object();
        awaitRecorded(desk, 700);
        Eventually.holds(() -> assertThat(zurich.get(list).body()).contains("\"recording\"", "video/mp4"));
        Eventually.holds(() -> assertThat(desk.recordedSound().length).isGreaterThan(4 * 32_000));
        desk.post("close", "").object();
        Eventually.holds(() ->
                assertThat(zurich.get(list).objects().get(0).getString("state")).isEqualTo("complete"));

        onlyThoseWhoMayPlay(list, audio);

        page.click(".recording summary");
        page.showsAll(".recording .lines", "<b>Fire</b>", "We are coming");
        Eventually.holds(() -> assertThat(number("document.querySelector('.recording video').duration || 0"))
                .isBetween(1.0, 60.0));
        page.click(".recording .lines button");
        Eventually.holds(() -> assertThat(number("document.querySelector('.recording audio').currentTime"))
                .isGreaterThan(1));
        Eventually.holds(() -> assertThat(number("document.querySelector('.recording video').currentTime"))
                .isGreaterThan(0.5));
        assertThat(number("document.querySelector('.recording video').getVideoPlaybackQuality().totalVideoFrames"))
                .isGreaterThan(3);
        page.lacks(".recording .notice");
        page.review("recording");
    }

    private void onlyThoseWhoMayPlay(String list, String audio) {
        Api.Answer part = node.as("auditor").with("Range", "bytes=8-11").get(audio);
        assertThat(List.of(part.status(), part.body())).isEqualTo(List.of(206, "WAVE"));
        assertThat(part.headers().firstValue("Content-Range").orElseThrow()).startsWith("bytes 8-11/");
        assertThat(zurich.with("Range", "bytes=999999999-").get(audio).problem(416))
                .contains("past the file");
        assertThat(node.as("supervisor").get(list).objects()).hasSize(1);
        for (String stranger : List.of("taker-bern", "supervisor-bern")) {
            assertThat(node.as(stranger).get(audio).status()).isEqualTo(404);
            assertThat(node.as(stranger).get(list).objects()).isEmpty();
        }
        assertThat(zurich.get(audio.replace("audio.wav", "index.jsonl")).status())
                .isEqualTo(404);
        assertThat(node.as("admin").get("/api/v1/audit?user=auditor&kind=read").body())
                .contains(audio, "bytes 8-11/");
    }
}
