package org.beacon112.it.events;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;

/** One subscription at a node's inner port, message by message. */
public final class Watching implements AutoCloseable {
    final SipPeer peer;

    private Sip request;
    private int sequence = 1;

    public Watching(Instance node, String user, String event) throws IOException {
        peer = SipPeer.inside(node);
        String target = user.contains(":") ? user : "sip:" + user + "@127.0.0.1:" + node.port(Instance.INNER);
        request = Sip.request("SUBSCRIBE", target, "<sip:watcher@psap.example>")
                .add("Event: " + event, "Contact: <sip:watcher@psap.invalid;transport=tcp>");
    }

    /** The first SUBSCRIBE, or the next in its dialog. */
    Sip subscribe(int expires, String filter) throws Exception {
        Sip next = request.set("CSeq", sequence++ + " SUBSCRIBE").set("Expires", "" + expires);
        Sip response = peer.exchange(filter.isEmpty() ? next : next.body("application/simple-filter+xml", filter));
        request = request.set("To", response.header("To"));
        return response;
    }

    /** Subscribes, and returns the first NOTIFY. */
    public Sip start(int expires) throws Exception {
        Sip response = subscribe(expires, "");
        assertThat(response.status()).as(response.toString()).isEqualTo(200);
        return next();
    }

    public Sip next() throws Exception {
        Sip notify = peer.awaitRequest("NOTIFY");
        peer.send(notify.response(200));
        return notify;
    }

    /** The next NOTIFY, unanswered: its sender has gone. */
    public Sip last() throws InterruptedException {
        return peer.awaitRequest("NOTIFY");
    }

    static JsonObject json(Sip notify, String member) {
        return Json.createReader(new StringReader(notify.text())).readObject().getJsonObject(member);
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
