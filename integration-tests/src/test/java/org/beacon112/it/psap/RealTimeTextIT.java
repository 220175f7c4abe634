package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.beacon112.it.harness.Eventually;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** RFC 4103 and 9071 on the wire. */
@ExtendWith(ArquillianExtension.class)
class RealTimeTextIT extends BridgeScenario {
    private Textphone text;

    private CallDesk call(String attributes) throws Exception {
        text = kept(new Textphone());
        CallDesk desk = ring(phone.terminal.voice() + text.stream() + attributes);
        desk.post("answer", "").object();
        String answer = phone.answered().text();
        assertThat(answer).contains("RTP/AVP 97 96", "a=fmtp:97 96/96/96", "cps=90");
        text.connect(answer);
        assertThat(text.read().text()).isEqualTo("\uFEFF");
        return desk;
    }

    /** It gets only what is written once its stream is agreed. */
    static void awaitTextOfAddedParty(CallDesk desk) {
        Eventually.holds(() ->
                assertThat(desk.party("other").getJsonArray("media").toString()).contains("\"kind\":\"text\""));
    }

    @Test
    void textIsExactWhenTwoPacketsAreLostAndMarkedWhenMoreAre() throws Exception {
        CallDesk desk = call("");
        text.send("\uFEFF");
        text.send("Fir");
        text.lose("r\be in ", "Zü");
        text.send("rich");
        Eventually.holds(
                () -> assertThat(desk.party("caller").getString("typing")).isEqualTo("Fire in Zürich"));
        text.send("\u2028Floor ");
        text.lose("3", ", left", " door");
        text.send("\r\n");
        Eventually.holds(
                () -> assertThat(desk.lines()).containsExactly("in: Fire in Zürich", "in: Floor \uFFFD, left door"));

        desk.post("call/text", "{'line': 'We co'}");
        assertThat(text.read().text()).isEqualTo("We co");
        desk.post("messages", "{'text': 'We come'}").object();
        assertThat(text.read().text()).isEqualTo("me\u2028");
    }

    @Test
    void anAwareCallerGetsCsrcsAndAnUnawareInterpreterLabels() throws Exception {
        CallDesk desk = call("a=rtt-mixer\r\n");
        Callee interpreter = add(desk, 1100);
        awaitTextOfAddedParty(desk);
        text.send("\uFEFFHelp\u2028");
        Eventually.holds(() -> assertThat(interpreter.terminal.display()).matches("\\[.+] Help\n"));
        interpreter.terminal.type("I sign");
        Textphone.Block signed = text.read();
        desk.post("messages", "{'text': 'Where?'}").object();
        Textphone.Block asked = text.read();
        assertThat(List.of(signed.text(), asked.text())).containsExactly("I sign", "Where?\u2028");
        assertThat(List.of(0, signed.source(), asked.source())).doesNotHaveDuplicates();
        Eventually.holds(() -> assertThat(interpreter.terminal.display()).matches("\\[.+] Help\n\\[.+] Where\\?\n"));
    }
}
