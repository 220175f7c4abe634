package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A caller, the parties that join it, and the proof that nothing of them is left. */
abstract class BridgeScenario {
    final Instance node = SharedServer.instance();
    final Api zurich = node.as("taker-zurich");
    Phone phone;

    private final List<AutoCloseable> resources = new ArrayList<>();
    private final List<CallDesk> desks = new ArrayList<>();
    private double ports;
    private double conferences;

    @BeforeEach
    void connect() throws Exception {
        ports = zurich.metric("beacon112_media_ports");
        conferences = zurich.metric("beacon112_bridge_conferences");
        phone = kept(new Phone(SipPeer.atBorder(node)));
    }

    @AfterEach
    void everyPortIsFreed() throws Exception {
        desks.forEach(desk -> desk.post("close", ""));
        for (AutoCloseable resource : resources) {
            resource.close();
        }
        Eventually.holds(() -> {
            assertThat(zurich.metric("beacon112_media_ports")).isLessThanOrEqualTo(ports);
            assertThat(zurich.metric("beacon112_bridge_conferences")).isLessThanOrEqualTo(conferences);
        });
    }

    <T extends AutoCloseable> T kept(T resource) {
        resources.add(resource);
        return resource;
    }

    CallDesk kept(CallDesk desk) {
        desks.add(desk);
        return desk;
    }

    /** Lets the phone ring in Zurich. */
    CallDesk ring(String offer, String... moreParts) throws Exception {
        List<String> parts = new ArrayList<>(List.of(Phone.part(Phone.SDP, "sdp@x", offer), Phone.place(App.ZURICH)));
        parts.addAll(List.of(moreParts));
        phone.dial(Phone.with(phone.invite(App.SOS), parts.toArray(String[]::new)));
        return kept(CallDesk.of(zurich, phone.callId));
    }

    CallDesk answered(String offer, String... moreParts) throws Exception {
        CallDesk desk = ring(offer, moreParts);
        desk.post("answer", "").object();
        phone.answered();
        return desk;
    }

    Callee add(CallDesk desk, int hertz) throws Exception {
        Callee callee = kept(new Callee(hertz));
        desk.post("call/parties", "{'to': '" + callee.uri + "'}").object();
        callee.pickUp();
        return callee;
    }

    /** Answers the next such request with 200, and returns it. */
    static Sip accept(SipPeer peer, String method) throws Exception {
        Sip request = peer.awaitRequest(method);
        peer.send(request.response(200));
        return request;
    }

    /** Answers the NOTIFYs of a REFER, and returns the status in the last. */
    static int outcomeOfRefer(SipPeer peer) throws Exception {
        Sip notify;
        do {
            notify = peer.await(message -> !message.isResponse()
                    && message.method().equals("NOTIFY")
                    && message.header("Event").startsWith("refer"));
            peer.send(notify.response(200));
        } while (notify.header("Subscription-State").startsWith("active"));
        return Integer.parseInt(notify.text().substring(8, 11));
    }
}
