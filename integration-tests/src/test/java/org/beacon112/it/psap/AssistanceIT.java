package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** Assisting services, and callbacks (TS 103 479, 5.7 and 6.1.2.11; TR 103 201, 6.3.9). */
@ExtendWith(ArquillianExtension.class)
class AssistanceIT extends BridgeScenario {
    private static final String DIRECTORY = "/api/v1/assisting-services";

    private final Api admin = node.as("admin");

    @AfterEach
    void emptyDirectory() {
        admin.delete(DIRECTORY + "/romansh");
    }

    private Api.Answer list(String uri, String language, String modality) {
        return admin.put(DIRECTORY + "/romansh", """
                {"name": "Romansh relay", "uri": "%s", "languages": ["%s"], "modalities": ["%s"]}
                """.formatted(uri, language, modality));
    }

    @Test
    void oneClickAddsAMatchingServiceAndTheCallbackHasItAndTheSameMedia() throws Exception {
        Callee relay = kept(new Callee(700));
        list(relay.uri, "rm", "written").object();
        assertThat(zurich.get(DIRECTORY).objects())
                .anyMatch(service -> service.getString("id").equals("romansh"));
        CallDesk desk = answered(phone.terminal.offer() + "a=hlang-send:rm-CH\r\n");
        assertThat(desk.call().getJsonObject("assistance").getString("source")).isEqualTo("directory");

        desk.post("call/parties", "{'assistance': true}").object();
        Sip invite = relay.pickUp();
        assertThat(invite.header("Priority")).isEqualTo("emergency");
        assertThat(invite.text()).doesNotContain(App.ZURICH);
        relay.terminal.type("\uFEFFShe says: fire\u2028");
        Eventually.holds(() -> assertThat(desk.lines()).containsExactly("in Romansh relay: She says: fire"));
        assertThat(desk.post("callback", "{}").problem(409)).contains("on the line");
        phone.peer.exchange(phone.next("BYE"));
        accept(relay.peer, "BYE");
        Eventually.holds(
                () -> assertThat(desk.conversation().getString("state")).isEqualTo("closed"));

        CallDesk back =
                kept(new CallDesk(zurich, desk.post("callback", "{}").object().getString("id")));
        Sip callback = Callee.pickUp(phone.peer, phone.terminal, "sip:phone@behind-nat.invalid");
        relay.pickUp();
        assertThat(callback.target()).contains(phone.number);
        assertThat(callback.header("Priority")).isEqualTo("psap-callback");
        assertThat(callback.headers("Identity")).hasSize(2);
        assertThat(callback.text()).contains("m=audio", "m=text").doesNotContain("m=video");
        phone.terminal.awaitTones(700);
        back.post("messages", "{'text': 'Are you safe?'}").object();
        Eventually.holds(() -> assertThat(phone.terminal.display()).contains("Are you safe?"));
        assertThat(back.conversation().getJsonObject("location").toString()).contains("47.377");
    }

    @Test
    void theCallersOwnServiceComesFromItsVcardOrItsRefer() throws Exception {
        Callee related = kept(new Callee(700));
        Callee referred = kept(new Callee(1100));
        CallDesk desk = answered(
                phone.terminal.voice(),
                Phone.part("application/EmergencyCallData.SubscriberInfo+xml", "s@x", """
                <EmergencyCallData.SubscriberInfo><SubscriberData><vcards><vcard><related><parameters>
                <type><text>agent</text></type></parameters><uri>%s</uri></related></vcard></vcards>
                </SubscriberData></EmergencyCallData.SubscriberInfo>""".formatted(related.uri)));
        desk.post("call/parties", "{'assistance': true}").object();
        related.pickUp();

        phone.peer.exchange(phone.next("REFER").add("Refer-To: <" + referred.uri + ">"));
        assertThat(desk.call().getJsonObject("assistance").getString("uri")).isEqualTo(referred.uri);
        desk.post("call/parties", "{'assistance': true}").object();
        referred.pickUp();

        assertThat(outcomeOfRefer(phone.peer)).isEqualTo(200);
        phone.terminal.awaitTones(700, 1100);
    }

    @Test
    void anAbandonedCallIsCalledBackAndABusyCallerIsShown() throws Exception {
        CallDesk desk = ring(phone.terminal.voice());
        phone.cancel();
        desk.awaitOutcome("abandoned");

        CallDesk back =
                kept(new CallDesk(zurich, desk.post("callback", "").object().getString("id")));
        Sip callback = phone.peer.awaitRequest("INVITE");
        assertThat(callback.text()).contains("m=audio").doesNotContain("m=text");
        assertThat(back.call().getString("state")).isEqualTo("dialling");
        assertThat(desk.post("callback", "").problem(409)).contains("already");
        phone.peer.send(callback.response(486));

        back.awaitOutcome("unanswered");
        assertThat(back.conversation().getJsonArray("faults").toString()).contains("is busy (486)");
    }

    @Test
    void theDirectoryNamesTheFieldThatIsWrong() {
        assertThat(list("https://relay.example", "rm", "spoken").problem(400)).contains("\"uri\"");
        assertThat(list("tel:+41800000000", "r m", "spoken").problem(400)).contains("\"languages\"");
        assertThat(list("tel:+41800000000", "rm", "sung").problem(400)).contains("\"modalities\"");
        assertThat(admin.delete(DIRECTORY + "/romansh").problem(404)).contains("no such");
    }
}
