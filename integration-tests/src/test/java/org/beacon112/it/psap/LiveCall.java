package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** A call that is answered in Bern, with a second party whom the caller hears. */
public final class LiveCall implements AutoCloseable {
    private static final int CALLER = 440;
    private static final int OTHER = 1100;

    private final Phone phone;
    private final Callee other = new Callee(OTHER);
    private final CallDesk desk;

    public LiveCall(Instance node) throws Exception {
        phone = new Phone(SipPeer.atBorder(node), CALLER);
        phone.dial(Phone.with(
                phone.invite(App.SOS), Phone.part(Phone.SDP, "sdp@x", phone.terminal.offer()), Phone.place(App.BERN)));
        desk = CallDesk.of(node.as("taker-bern"), phone.callId);
        desk.post("answer", "").object();
        phone.answered();
        desk.post("call/parties", "{'to': '" + other.uri + "'}").object();
        other.pickUp();
        assertSound();
    }

    public void assertSound() {
        phone.terminal.awaitTones(OTHER);
        other.terminal.awaitTones(CALLER);
    }

    /** The tones at the end of its recording are those of both parties. */
    public void assertRecorded() {
        Eventually.holds(() ->
                assertThat(CallCommandIT.lastTones(desk.recordedSound())).containsExactlyInAnyOrder(CALLER, OTHER));
    }

    /** From the caller's own media ports. */
    public void garble(byte[] packet) throws IOException {
        phone.terminal.garble(packet);
    }

    /** After its node was killed: it is among the desk's missed calls, and one request there rings the caller. */
    public void assertCalledBack(Instance node) throws Exception {
        Api bern = node.as("taker-bern");
        Eventually.holds(() -> assertThat(bern.get(
                                "/api/v1/conversations?state=closed&outcome=abandoned,unanswered,interrupted&order=newest")
                        .objects())
                .filteredOn(missed -> missed.getString("id").equals(desk.id()))
                .singleElement()
                .satisfies(missed -> assertThat(missed.getString("outcome")).isEqualTo("interrupted")));
        String uri = "<sip:" + phone.number + "@phone.example>";
        try (SipPeer again = SipPeer.atBorder(node);
                Terminal terminal = new Terminal(CALLER)) {
            assertThat(again.exchange(phone.next("UPDATE")).status()).isEqualTo(481);
            Sip register = Sip.request("REGISTER", "sip:phone.example", uri)
                    .set("To", uri)
                    .add("Contact: <sip:phone@behind-nat.invalid;transport=tcp>");
            assertThat(again.exchange(register).status()).isEqualTo(200);
            CallDesk back =
                    new CallDesk(bern, desk.post("callback", "").object().getString("id"));
            Sip invite = Callee.pickUp(again, terminal, "sip:phone@behind-nat.invalid");
            assertThat(invite.header("Priority")).isEqualTo("psap-callback");
            assertThat(invite.text()).contains("m=audio", "m=text");
            List<JsonObject> places =
                    back.conversation().getJsonArray("locations").getValuesAs(JsonObject.class);
            assertThat(places.get(0).getJsonNumber("lat").doubleValue()).isEqualTo(46.948);
            back.post("close", "").object();
        }
    }

    @Override
    public void close() throws IOException {
        try (phone;
                other) {
            desk.post("close", "");
        }
    }
}
