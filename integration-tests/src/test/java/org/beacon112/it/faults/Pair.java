package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Cable;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.Sip;

/** A cluster of two nodes on one database, which each reaches through a cable of its own. */
final class Pair implements AutoCloseable {
    static final String DOMAIN = "beacon112.example";
    static final int CLUSTER_PORT = 7800;

    final Site site = new Site();
    final Instance a = node("cluster-a", 0);
    final Instance b = node("cluster-b", 1);

    final String database = Postgis.createDatabase();
    private final Path shared = Checkout.scratch("cluster");
    private final Map<Instance, Cable> cables = new HashMap<>();
    private final Map<Instance, Command> running = new HashMap<>();

    Pair() throws IOException {
        assertThat(Command.beacon("cluster-key", key()).await().status()).isZero();
        Files.writeString(shared.resolve("apps.properties"), "app@" + DOMAIN + "=secret\n");
        String credentials = Stream.of("admin", "provider", "psap", "taker-bern", "taker-zurich", "taker-geneva")
                .map(user -> user + "=" + Sip.token() + Sip.token() + "\n")
                .collect(Collectors.joining());
        for (Instance node : List.of(a, b)) {
            cables.put(node, new Cable(InetAddress.getByName(site.own()), databasePort()));
            Files.createDirectories(node.data());
            Files.writeString(node.data().resolve("credentials.properties"), credentials);
            Files.writeString(config(node), settings(node));
        }
    }

    String name(Instance node) {
        return node.host() + ":" + node.port(CLUSTER_PORT);
    }

    Path key() {
        return shared.resolve("cluster.pem");
    }

    Cable cable(Instance node) {
        return cables.get(node);
    }

    List<String> query(String sql, Object... parameters) {
        return Postgis.query(database, sql, parameters);
    }

    /** The node that has the open conversation, by the database. */
    List<String> holders(String callId) {
        return query(
                "select node from tenure join conversation on id = conversation_id where call_id = ? and closed_at is null",
                callId);
    }

    /** Starts those that are down, at once, and waits until the two have met. */
    void bringUp() throws IOException {
        for (Instance node : List.of(a, b)) {
            cable(node).plugIn();
            if (!running.containsKey(node)) {
                running.put(node, Command.start(command(node, "run")));
            }
        }
        running.values().forEach(Command::awaitReady);
        awaitReaching(2);
    }

    List<String> command(Instance node, String subcommand) {
        return Stream.concat(
                        site.on(node.equals(a) ? 0 : 1).stream(),
                        Stream.of(
                                        Checkout.ROOT.resolve("beacon"),
                                        subcommand,
                                        "--data",
                                        node.data(),
                                        "--port-offset",
                                        node.offset(),
                                        "--config",
                                        config(node))
                                .map(Object::toString))
                .toList();
    }

    void awaitReaching(int nodes) {
        running.keySet()
                .forEach(node ->
                        Eventually.holds(() -> assertThat(node.anonymous().metric("beacon112_cluster_nodes"))
                                .as("the nodes that " + name(node) + " reaches")
                                .isEqualTo(nodes)));
    }

    void kill(Instance node) {
        running.remove(node).kill();
    }

    Command.Result stop(Instance node) {
        return running.remove(node).stop();
    }

    @Override
    public void close() throws IOException {
        running.values().forEach(Command::kill);
        for (Cable cable : cables.values()) {
            cable.close();
        }
        site.close();
    }

    private Instance node(String name, int host) {
        Instance fresh = Instance.fresh(name);
        return new Instance(fresh.data(), fresh.offset(), site.address(host));
    }

    private int databasePort() {
        return URI.create(database.substring("jdbc:".length())).getPort();
    }

    private static Path config(Instance node) {
        return node.data().resolveSibling("node.properties");
    }

    private String settings(Instance node) {
        return """
                domain=%s
                psap.bern.name=Bern
                psap.zurich.name=Zurich
                psap.geneva.name=Geneva
                esrp.default-route=bern
                ecrf.initial-layer.demo=%s
                database.url=%s
                cluster.nodes=%s, %s
                cluster.key=SHARED/cluster.pem
                bcf.registrar-users=SHARED/apps.properties
                cluster.address=HOST
                border.address=HOST
                inner.address=HOST
                http.address=HOST
                inner.peers=NETWORK
                provider.site.addresses=NETWORK
                fetch.hosts=%s
                psap.bern.accept-transfers=ask
                partner.other.uri=sip:other@elsewhere.example
                probes.enabled=false
                server.warm-up=0s
                """.formatted(
                        DOMAIN,
                        Checkout.ROOT.resolve("server-config/src/main/home/demo/demo.geojson"),
                        database.replace(
                                "127.0.0.1:" + databasePort(), cable(node).url().getAuthority()),
                        name(a),
                        name(b),
                        site.own())
                .replace("SHARED", shared.toString())
                .replace("HOST", node.host())
                .replace("NETWORK", site.network());
    }
}
