package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;

/**
 * The node that the scenarios for a single one share: the demo on PostGIS, with a small heap, and on a small disk
 * where that can be had. It starts when first asked for, and again if a scenario has left it dead.
 */
final class SingleNode {
    static final int HEAP_MB = 320;

    /** Where the node looks for its other servers. Nothing listens there unless a scenario does. */
    static final int LIS = 5081;

    static final int ECRF = 5082;

    private static SingleNode shared;

    private final Instance own = Instance.fresh("faults");
    private final Optional<SmallDisk> disk = SmallDisk.over(Files.createDirectories(own.data()), 400);
    private final Instance instance =
            new Instance(disk.map(SmallDisk::fromOutside).orElse(own.data()), own.offset());
    private Command server;

    private SingleNode() throws IOException {
        Path demo = Checkout.HOME.resolve("demo");
        Files.copy(demo.resolve("demo.geojson"), own.data().resolveSibling("demo.geojson"));
        Files.writeString(hosts(), "127.0.0.1 localhost\n");
        Files.writeString(
                config(),
                Files.readString(demo.resolve("beacon112.properties"))
                        + """
                database.url=%s
                server.java-options=-Xmx%dm -Djdk.net.hosts.file=%s
                server.warm-up=%ds
                probes.enabled=false
                alarms.disk-warning-mb=100
                recording.reserve-mb=20
                lis.server.silent.url=http://127.0.0.1:%d/location
                lis.server.silent.devices=+4178
                lis.server.named.url=http://lis.beacon112.internal/location
                lis.server.named.devices=+4177
                lis.dns-server=127.0.0.1:%d
                ecrf.parent=parent.example
                ecrf.servers=parent.example=http://127.0.0.1:%d/lost
                """.formatted(
                                        Postgis.createDatabase(),
                                        HEAP_MB,
                                        hosts(),
                                        Scale.of(0, 3),
                                        own.port(LIS),
                                        own.port(Instance.DNS),
                                        own.port(ECRF)));
        Runtime.getRuntime().addShutdownHook(new Thread(this::end));
    }

    static synchronized SingleNode running() throws IOException {
        if (shared == null) {
            shared = new SingleNode();
        }
        if (shared.server == null || !shared.server.isAlive()) {
            shared.start();
        }
        return shared;
    }

    Instance instance() {
        return instance;
    }

    Optional<SmallDisk> disk() {
        return disk;
    }

    /** What the server has in place of the system's resolver. */
    Path hosts() {
        return own.data().resolveSibling("hosts");
    }

    void start() throws IOException {
        List<String> command = new ArrayList<>(disk.map(SmallDisk::inside).orElse(List.of()));
        command.addAll(List.of(
                Checkout.ROOT.resolve("beacon").toString(),
                "run",
                "--data",
                own.data().toString()));
        command.addAll(List.of("--port-offset", Integer.toString(own.offset()), "--config", config().toString()));
        server = Command.start(command);
        server.awaitReady();
    }

    void kill() {
        server.kill();
    }

    /** At a pace that leaves the node room, so that what the load suffers comes from the fault. */
    Load load() {
        Load.Plan usual = Load.Plan.on(instance);
        Duration pace = Scale.PACE.multipliedBy(Scale.of(1, 2));
        return Load.start(new Load.Plan(usual.borders(), usual.nodes(), usual.chats(), pace, usual.patience()));
    }

    /** Waits for such an alarm, and returns its sentence. */
    String awaitAlarm(String kind, String subject) {
        List<String> details = new ArrayList<>();
        Eventually.holds(() -> {
            details.addAll(alarms(kind, subject));
            assertThat(details)
                    .as(() -> kind + " " + subject + " among " + alarms())
                    .isNotEmpty();
        });
        return details.get(0);
    }

    List<String> alarms(String kind, String subject) {
        return alarms().stream()
                .filter(alarm -> alarm.getString("kind").equals(kind)
                        && alarm.getString("subject").contains(subject))
                .map(alarm -> alarm.getString("detail"))
                .toList();
    }

    /** Ends a load that the fault must not have touched: nothing was refused, and nothing had to be sent again. */
    Records finishUnharmed(Load load) throws Exception {
        load.awaitProgress();
        Records records = finish(load);
        assertThat(records.sentAgain()).as(records.toString()).isZero();
        return records;
    }

    Records finish(Load load) throws Exception {
        Records records = load.finish();
        Checker.assertKept(records, instance);
        assertThat(server.output() + instance.log())
                .doesNotContain("OutOfMemoryError", "OutOfDirectMemoryError", "StackOverflowError");
        Api desk = instance.as("taker-zurich");
        records.chats().forEach(chat -> desk.act(chat.callId(), "close", "").object());
        return records;
    }

    private List<JsonObject> alarms() {
        return instance.as("admin")
                .get("/api/v1/overview")
                .object()
                .getJsonArray("alarms")
                .getValuesAs(JsonObject.class);
    }

    private Path config() {
        return own.data().resolveSibling("node.properties");
    }

    /** The small disk goes with its namespace, so the log is kept beside it. */
    private void end() {
        server.close();
        try {
            Files.copy(
                    instance.data().resolve("log/server.log"),
                    own.data().resolveSibling("server.log"),
                    StandardCopyOption.REPLACE_EXISTING);
        } catch (IOException e) {
            System.err.println("The node's log was not kept: " + e);
        }
        disk.ifPresent(SmallDisk::close);
    }
}
