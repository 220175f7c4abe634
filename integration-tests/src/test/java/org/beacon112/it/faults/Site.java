package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.beacon112.it.harness.Command;

/** Two hosts in network namespaces of their own, on a bridge with this one. Without the right to make them, all is loopback. */
final class Site implements AutoCloseable {
    private static final List<String> HOSTS = List.of("a", "b");

    private final String name = "b112-" + ProcessHandle.current().pid();
    /** In the range for benchmarks (RFC 2544). */
    private final String prefix = "198.18." + ThreadLocalRandom.current().nextInt(256) + ".";

    private final boolean separate;

    Site() throws IOException {
        separate = attempt("ip netns add " + name + "a").status() == 0;
        if (!separate) {
            return;
        }
        run("ip netns add " + name + "b");
        run("ip link add " + name + " type bridge && ip address add " + own() + "/24 dev " + name + " && ip link set "
                + name + " up");
        for (int host = 0; host < HOSTS.size(); host++) {
            run("""
                    ip link add NS master %s up type veth peer name eth0 netns NS
                    ip -n NS address add %s/24 dev eth0 && ip -n NS link set eth0 up && ip -n NS link set lo up
                    """.formatted(name, address(host)).replace("NS", name + HOSTS.get(host)));
        }
    }

    boolean isSeparate() {
        return separate;
    }

    /** Where the hosts reach this one. */
    String own() {
        return separate ? prefix + 1 : "127.0.0.1";
    }

    String address(int host) {
        return separate ? prefix + (host + 2) : own();
    }

    String network() {
        return separate ? prefix + "0/24" : "127.0.0.0/8";
    }

    /** What goes before a command that is to run there. */
    List<String> on(int host) {
        return separate ? List.of("ip", "netns", "exec", name + HOSTS.get(host)) : List.of();
    }

    /** While they are apart, what the hosts send each other vanishes. Each still reaches this one. */
    void keepApart(boolean apart) throws IOException {
        for (String host : HOSTS) {
            run("bridge link set dev " + name + host + " isolated " + (apart ? "on" : "off"));
        }
    }

    @Override
    public void close() throws IOException {
        if (separate) {
            run("ip link delete " + name + "; ip netns delete " + name + "a; ip netns delete " + name + "b");
        }
    }

    private static void run(String script) throws IOException {
        Command.Result result = attempt(script);
        assertThat(result.status()).as(script + ": " + result.output()).isZero();
    }

    private static Command.Result attempt(String script) throws IOException {
        return Command.start(List.of("bash", "-ec", "PATH=$PATH:/usr/sbin; " + script))
                .await();
    }
}
