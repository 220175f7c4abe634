package org.beacon112.it.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** Debian's Kamailio on a free TCP port. */
public final class Kamailio implements AutoCloseable {
    private final String host;
    private final int port;
    private final Command command;

    /**
     * @param config under the tests' resources
     * @param defines each written {@code NAME=value}
     */
    public Kamailio(String config, String... defines) throws IOException {
        this(
                "127.0.0.1",
                Checkout.ROOT.resolve("integration-tests/src/test/resources").resolve(config),
                defines);
    }

    public Kamailio(String host, Path config, String... defines) throws IOException {
        this.host = host;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getByName(host))) {
            port = free.getLocalPort();
        }
        Path directory = Checkout.scratch("kamailio");
        List<String> line = new ArrayList<>(List.of(
                Files.exists(Path.of("/usr/sbin/kamailio")) ? "/usr/sbin/kamailio" : "kamailio",
                "-DD",
                "-E",
                "-f" + config,
                "-ltcp:" + host + ":" + port,
                "-Y" + directory));
        Stream.of(defines).forEach(define -> line.add("-A" + define));
        command = Command.start(line, directory);
    }

    public int port() {
        return port;
    }

    public SipPeer connect() {
        return Awaitility.await()
                .atMost(Eventually.LIMIT)
                .failFast("Kamailio has not started", () -> command.output().contains("CRITICAL"))
                .ignoreExceptions()
                .until(() -> SipPeer.connected(host, port), peer -> true);
    }

    /** By SIGTERM, so that it takes its workers with it. */
    @Override
    public void close() throws IOException {
        try {
            command.stop();
        } catch (Exception e) {
            throw new IOException(e);
        }
    }
}
