package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.Sip;

/** A PostgreSQL on loopback that belongs to one test, which may stop, freeze and replace it. */
final class OwnPostgres implements AutoCloseable {
    private static final String USER = "beacon112";
    private static final String PASSWORD = Sip.token() + Sip.token();
    /** PostgreSQL refuses to run as root. */
    private static final boolean ROOT = System.getProperty("user.name").equals("root");

    private final Path directory = Files.createTempDirectory("beacon112-own-postgres");
    private final int port;
    private Command server;

    private OwnPostgres(int port) throws IOException {
        this.port = port;
        Files.writeString(directory.resolve("password"), PASSWORD);
        if (ROOT) {
            run(List.of("chown", "-R", "nobody", directory.toString()));
        }
    }

    static OwnPostgres primary(int port) throws IOException {
        OwnPostgres made = new OwnPostgres(port);
        made.run(
                made.tool("initdb", "-U", USER, "-A", "scram-sha-256", "--pwfile=password", "-E", "UTF8", "--no-sync"));
        made.start();
        return made;
    }

    /** The JDBC URL of whichever of them is the primary. */
    static String url(int... ports) {
        List<String> hosts = new ArrayList<>();
        for (int port : ports) {
            hosts.add("127.0.0.1:" + port);
        }
        return "jdbc:postgresql://" + String.join(",", hosts) + "/postgres?user=" + USER + "&password=" + PASSWORD
                + (ports.length > 1 ? "&targetServerType=primary" : "");
    }

    /** It streams. */
    OwnPostgres standby(int itsPort) throws IOException {
        OwnPostgres made = new OwnPostgres(itsPort);
        String source = "host=127.0.0.1 port=" + port + " user=" + USER + " password=" + PASSWORD;
        made.run(made.tool("pg_basebackup", "-d", source, "-R", "-c", "fast", "--no-sync"));
        made.start();
        return made;
    }

    void awaitStandbyInEachCommit() {
        query("alter system set synchronous_standby_names = '*'");
        query("select pg_reload_conf()");
        Eventually.holds(() ->
                assertThat(query("select sync_state from pg_stat_replication")).containsExactly("sync"));
    }

    List<String> query(String sql, Object... parameters) {
        return Postgis.query(url(port), sql, parameters);
    }

    /** Or thaws it. */
    void start() throws IOException {
        if (server != null && server.process().isAlive()) {
            thaw();
            return;
        }
        server = Command.start(
                tool(
                        "postgres",
                        "-p",
                        "" + port,
                        "-h",
                        "127.0.0.1",
                        "-k",
                        "",
                        "-c",
                        "wal_retrieve_retry_interval=200ms",
                        "-c",
                        "wal_keep_size=1GB"),
                directory);
        Eventually.holds(() -> assertThatCode(() -> query("select 1")).doesNotThrowAnyException());
    }

    /** As in a crash: connections break, and new ones are refused. */
    void stop() throws IOException {
        signal("QUIT", Stream.of(server.process()));
        server.await();
    }

    /** Connections stay open, new ones are accepted by the kernel, and nothing answers. */
    void freeze() throws IOException {
        signal("STOP", Stream.of(server.process()));
        signal("STOP", server.process().descendants());
    }

    private void thaw() throws IOException {
        signal("CONT", Stream.concat(server.process().descendants(), Stream.of(server.process())));
    }

    void promote() {
        assertThat(query("select pg_promote()")).containsExactly("t");
    }

    @Override
    public void close() throws IOException {
        if (server != null && server.process().isAlive()) {
            thaw();
            stop();
        }
        if (Files.exists(directory)) {
            try (Stream<Path> files = Files.walk(directory)) {
                files.sorted(Comparator.reverseOrder())
                        .forEach(file -> file.toFile().delete());
            }
        }
    }

    /** A backend may have ended meanwhile. */
    private void signal(String name, Stream<ProcessHandle> processes) throws IOException {
        Command.start(Stream.concat(
                                Stream.of("sh", "-c", "kill -" + name + " \"$@\"", "sh"),
                                processes.map(process -> Long.toString(process.pid())))
                        .toList())
                .await();
    }

    private List<String> tool(String name, String... arguments) {
        String binaries = Postgis.query(
                        System.getenv("BEACON112_POSTGRES"), "select setting from pg_config where name = 'BINDIR'")
                .get(0);
        List<String> command = new ArrayList<>(List.of("env", "LC_ALL=C"));
        if (ROOT) {
            command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=65534", "--clear-groups"));
        }
        command.addAll(
                List.of(binaries + "/" + name, "-D", directory.resolve("data").toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private void run(List<String> command) throws IOException {
        Command.Result result = Command.start(command, directory).await();
        assertThat(result.status()).as(result.output()).isZero();
    }
}
