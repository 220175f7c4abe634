package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SipPeer;

/** A call at the default route that is on the line when its node stops. */
public final class CallAtStop implements AutoCloseable {
    private static final String DIRECTORY = "/api/v1/assisting-services";

    private final Phone phone;
    private final CallDesk desk;

    public CallAtStop(Instance node) throws Exception {
        phone = new Phone(SipPeer.atBorder(node));
        phone.dial(phone.invite(App.SOS).body(Phone.SDP, phone.terminal.offer()));
        desk = CallDesk.of(node.as("admin"), phone.callId);
        desk.post("answer", "").object();
        phone.answered();
        desk.api().put(DIRECTORY + "/relay", """
                {"name": "Relay", "uri": "tel:+41800000000", "languages": ["gsg"], "modalities": ["signed"]}
                """).object();
    }

    public void assertHungUp() throws InterruptedException {
        assertThat(phone.peer.awaitRequest("BYE").header("To")).contains(phone.number);
    }

    /** Once the node runs again. */
    public void assertRemembered() {
        desk.awaitOutcome("interrupted");
        assertThat(desk.call().getString("state")).isEqualTo("ended");
        assertThat(desk.api().get(DIRECTORY).objects()).hasSize(1);
    }

    @Override
    public void close() throws IOException {
        phone.close();
    }
}
