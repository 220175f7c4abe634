package org.beacon112.sip.app.bcf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.ejb.bcf.Domains;
import org.beacon112.settings.Settings;
import org.beacon112.sip.container.HeaderLines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MasksTest {
    private static final String CHAT = "Call-Info: <urn:emergency:uid:callid:0123456789:192.168.1.2>;purpose=x";

    private final Masks masks = new Masks(new Domains(
            Settings.of(Map.of("esrp.default-route", "sip:psap.example", "border.public-address", "border.example"))));

    static HeaderLines message(String... lines) {
        return HeaderLines.of(String.join("\r\n", lines).getBytes(UTF_8));
    }

    private HeaderLines hidden(String... lines) {
        HeaderLines message = message(lines);
        masks.hide(message);
        return message;
    }

    private HeaderLines restored(String... lines) {
        HeaderLines message = message(lines);
        masks.restore(message);
        return message;
    }

    @Test
    void aResponseTellsNothingOfTheInsideAndKeepsWhatIsTheCallers() {
        List<String> callers = List.of(
                "Via: SIP/2.0/UDP 192.168.1.2",
                "From: <sip:a@192.168.1.2>;tag=1",
                "To: <sip:112@192.168.1.1>;tag=2",
                "Call-ID: 1@192.168.1.2",
                CHAT);
        String text = hidden(
                        "SIP/2.0 302 Moved from 10.0.0.5",
                        String.join("\r\n", callers),
                        "m: <sip:desk@10.0.0.5:5080>",
                        "Warning: 399 pbx01:5060 \"No line at 10.0.0.5\", 301 pbx02 \"x\"",
                        "History-Info: <sip:first@psap.example>;index=1",
                        "Error-Info: <sip:tape@media.internal>",
                        "Call-Info: <http://10.0.0.5/photo>;purpose=icon",
                        "P-Asserted-Identity: <sip:taker@pbx01>",
                        "X-Node: 10.0.0.5")
                .toString();
        assertThat(text)
                .contains(callers)
                .contains("Contact: <sip:desk@border.example>", "399 beacon112 \"No line at border.example\"")
                .doesNotContain("10.0.0.5", "pbx0", "internal", "History-Info");
    }

    @Test
    void aDialogFromInsideIsMaskedAndRestoredInBothDirections() {
        String inner = "<sip:desk@10.0.0.5>;tag=in";
        String shown = "<sip:desk@border.example>;tag=in";
        String callee = "<sip:a@192.168.1.2>;tag=out";
        HeaderLines invite = hidden(
                "INVITE sip:a@192.168.1.2 SIP/2.0", "From: " + inner, "To: <sip:a@192.168.1.2>", "Call-ID: 7@10.0.0.5");
        String alias = "Call-ID: " + invite.values("Call-ID").get(0);
        assertThat(invite.toString()).contains(shown).doesNotContain("10.0.0.5");

        assertThat(restored("SIP/2.0 200 OK", "From: " + shown, "To: " + callee, alias)
                        .toString())
                .contains(inner, "7@10.0.0.5");
        assertThat(hidden("ACK sip:a SIP/2.0", "From: " + inner, "To: " + callee, "Call-ID: 7@10.0.0.5")
                        .toString())
                .contains(shown, alias);
        assertThat(restored("BYE sip:x SIP/2.0", "From: " + callee, "To: " + shown, alias)
                        .toString())
                .contains(inner, "7@10.0.0.5");
        assertThat(hidden("SIP/2.0 200 OK", "From: " + callee, "To: " + inner, "Call-ID: 7@10.0.0.5")
                        .toString())
                .contains(shown, alias);
    }

    @ParameterizedTest
    @CsvSource({"sip:+411@trunk.example, sip:+411@10.0.0.9", "sip:a@127.0.0.1:5070, sip:a@127.0.0.1:5070"})
    void theInnerElementAtWhichTheCalleeWasDialledIsHidden(String target, String to) {
        String from = "From: <sip:desk@psap.example>;tag=in";
        HeaderLines invite = hidden("INVITE " + target + " SIP/2.0", from, "To: <" + to + ">", "Call-ID: 1");
        assertThat(invite.toString()).doesNotContain(".0.0.");
        assertThat(restored("SIP/2.0 200 OK", from, "To: " + invite.values("To").get(0), "Call-ID: 1")
                        .values("To"))
                .containsExactly("<" + to + ">");
    }

    @Test
    void theSenderOfARelayedMessageGetsItsOwnCallIdBack() {
        String from = "From: <sip:d@provider.example>;tag=1";
        hidden("MESSAGE sip:b@b.example SIP/2.0", from, "To: <sip:b@b.example>", "Call-ID: 1@192.0.2.1");
        assertThat(hidden("SIP/2.0 200 OK", from, "To: <sip:b@b.example>;tag=2", "Call-ID: 1@192.0.2.1")
                        .values("Call-ID"))
                .containsExactly("1@192.0.2.1");
    }

    @Test
    void aMaskedReplyToLeadsBackOnlyInItsOwnChat() {
        assertThat(hidden("MESSAGE sip:a@app.example SIP/2.0", "Reply-To: sip:desk7@10.0.0.5:5080", CHAT)
                        .values("Reply-To"))
                .containsExactly("sip:desk7@border.example");
        String reply = "MESSAGE sip:desk7@border.example SIP/2.0";
        assertThat(restored(reply, CHAT).startLine()).isEqualTo("MESSAGE sip:desk7@10.0.0.5:5080 SIP/2.0");
        assertThat(restored(reply, CHAT.replace("0123", "3210")).startLine()).isEqualTo(reply);
    }

    @Property(tries = 200, seed = "1")
    void anyTextInAnyHeaderPasses(@ForAll String text) {
        String value = text.replaceAll("[\r\n]", " ");
        HeaderLines message = hidden(Stream.concat(
                        Stream.of("MESSAGE sip:a SIP/2.0"),
                        Stream.of("From", "To", "Call-ID", "Reply-To", "Call-Info", "Warning")
                                .map(name -> name + ": " + value))
                .toArray(String[]::new));
        masks.restore(message);
        assertThat(message.head().fields()).hasSize(6);
    }
}
