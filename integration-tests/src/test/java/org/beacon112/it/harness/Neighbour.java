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
        }
        return node;
    }
}
