package org.beacon112.it.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.jboss.arquillian.container.spi.client.container.ContainerConfiguration;
import org.jboss.arquillian.container.spi.client.container.DeployableContainer;
import org.jboss.arquillian.container.spi.client.container.LifecycleException;
import org.jboss.arquillian.container.spi.client.protocol.ProtocolDescription;
import org.jboss.arquillian.container.spi.client.protocol.metadata.ProtocolMetaData;
import org.jboss.shrinkwrap.api.Archive;

/**
 * An operator's server as its maker ships it, on loopback. Arquillian deploys to it as the operator does, by our
 * script, which takes the built EAR itself; a maker's adapter would pack the archive anew and configure nothing.
 */
public abstract class StockServer implements DeployableContainer<StockServer.NoSettings> {
    static final Path UNPACKED = Checkout.ROOT.resolve(".build/stock");
    static final int CLUSTER = 7800;

    public static final class NoSettings implements ContainerConfiguration {
        @Override
        public void validate() {
            // There is nothing to set.
        }
    }

    private Instance own;
    private Instance node;
    private String database;
    private Command launcher;

    /** Of the container, and of our script. */
    abstract String name();

    abstract Path home();

    /** Lays out {@link #base}, and returns once the server can be managed. */
    abstract Command launch() throws IOException;

    /** What the server's own command needs to find it. */
    abstract List<String> address();

    abstract Path configuration();

    abstract Path log();

    abstract Path pidFile();

    /** The server's own threads that start with its first application, and whose names do not show whose they are. */
    List<String> lateThreads() {
        return List.of();
    }

    /** The server's own ports, and the directory for its state. */
    Instance own() {
        return own;
    }

    Path base() {
        return own.data();
    }

    Instance node() {
        return node;
    }

    String database() {
        return database;
    }

    Jvm jvm() throws IOException {
        return new Jvm(Long.parseLong(Files.readString(pidFile()).strip()));
    }

    Command.Result script(String action, Object... options) {
        try {
            return Command.start(Stream.of(
                                    List.of("bash", Checkout.HOME + "/bin/on-" + name(), action, "--server", home()),
                                    List.of(options),
                                    List.of("--"),
                                    address())
                            .flatMap(List::stream)
                            .map(Object::toString)
                            .toList())
                    .await();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static void copyFolder(Path from, Path to) throws IOException {
        Files.createDirectories(to.getParent());
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.toList()) {
                Files.copy(file, to.resolve(from.relativize(file)));
            }
        }
    }

    /** The demo as a cluster of one, so that our Infinispan and JGroups run beside the server's. */
    private void writeSettings() throws IOException {
        copyFolder(Checkout.HOME.resolve("demo"), node.data());
        assertThat(Command.beacon("cluster-key", node.data().resolve("cluster.pem"))
                        .await()
                        .status())
                .isZero();
        Files.writeString(
                node.data().resolve("beacon112.properties"),
                "cluster.key=cluster.pem\ncluster.nodes=127.0.0.1:" + node.port(CLUSTER) + "\n",
                StandardOpenOption.APPEND);
    }

    @Override
    public void start() throws LifecycleException {
        own = Instance.fresh("stock-" + name());
        node = Instance.fresh("on-" + name());
        database = Postgis.createDatabase();
        try {
            writeSettings();
            launcher = launch();
        } catch (IOException e) {
            throw new LifecycleException(name() + " did not start", e);
        }
    }

    @Override
    public void stop() throws LifecycleException {
        try {
            jvm().kill();
            launcher.close();
        } catch (IOException e) {
            throw new LifecycleException(name() + " did not stop", e);
        }
    }

    @Override
    public ProtocolMetaData deploy(Archive<?> ear) {
        Command.Result result =
                script("deploy", "--data", node.data(), "--port-offset", node.offset(), "--db", database);
        assertThat(result.output()).startsWith("Beacon112 ready").hasLineCount(1);
        assertThat(result.status()).isZero();
        return new ProtocolMetaData();
    }

    @Override
    public void undeploy(Archive<?> ear) {
        Command.Result result = script("undeploy");
        assertThat(result.output()).startsWith("Beacon112 is taken off").hasLineCount(1);
        assertThat(result.status()).isZero();
    }

    @Override
    public Class<NoSettings> getConfigurationClass() {
        return NoSettings.class;
    }

    @Override
    public ProtocolDescription getDefaultProtocol() {
        return new ProtocolDescription("Local");
    }
}
