package org.beacon112.it.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A second installation, on the embedded database, for the tests that need two. It starts when first asked for. */
public final class Neighbour {
    private static Command server;

    private Neighbour() {}

    public static synchronized Instance instance() throws IOException {
        Instance node = TestSettings.NEIGHBOUR;
        if (server == null) {
            Path config =
                    Files.writeString(node.data().resolveSibling("node.properties"), TestSettings.of("neighbour"));
            server = Command.run(node, "--config", config).awaitReady();
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            warmUp(node);
        }
        return node;
    }

    /** On a busy machine a node's first chat can take longer than another's ESRP waits for it. */
    private static void warmUp(Instance node) throws IOException {
        try (SipPeer peer = SipPeer.secure(node.port(Instance.INNER_TLS), node.tls("psap"))) {
            String callId = "urn:emergency:uid:callid:" + Sip.token() + ":warm.example";
            Sip start = Sip.request("MESSAGE", "sip:basel@localhost", "<sip:" + Sip.token() + "@warm.example>")
                    .add("Call-Info: <" + callId + ">;purpose=emergency-CallId");
            peer.exchange(App.located(start, "Help", App.circle(Layer.INSIDE, 20)));
            node.as("taker-basel").act(callId, "close", "{}").object();
        } catch (Exception e) {
            throw new IOException("The neighbour took no chat.", e);
        }
    }
}
