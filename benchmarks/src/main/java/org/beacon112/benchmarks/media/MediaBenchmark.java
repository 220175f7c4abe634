package org.beacon112.benchmarks.media;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** The relay's CPU time for each packet beside rtpengine's, and the loss of calls in the relay and in the bridge. */
public final class MediaBenchmark {
    private static final int CALLS = 200;
    private static final int ROUNDS = 3;
    private static final Duration WARM_UP = Duration.ofSeconds(15);
    private static final Duration ROUND = Duration.ofSeconds(10);
    private static final Duration BRIDGED = Duration.ofSeconds(60);
    private static final Duration DRAIN = Duration.ofMillis(500);

    private interface Setup {
        void connect(String id, Endpoint caller, Endpoint callee) throws IOException, InterruptedException;
    }

    private MediaBenchmark() {}

    /** Arguments: what to run, the node's offset, its password and process id, rtpengine's port and process id. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Beacon beacon = new Beacon(Integer.parseInt(args[1]), args[2]);
        ProcessHandle node = ProcessHandle.of(Long.parseLong(args[3])).orElseThrow();
        if (!args[0].equals("bridge")) {
            compare(
                    calls(beacon::relay),
                    node,
                    calls(new Rtpengine(Integer.parseInt(args[4]))::connect),
                    ProcessHandle.of(Long.parseLong(args[5])).orElseThrow());
        }
        if (!args[0].equals("relay")) {
            bridge(calls(beacon::bridge), node);
        }
    }

    private static Load calls(Setup setup) throws IOException, InterruptedException {
        List<Endpoint> parties = new ArrayList<>();
        for (int i = 0; i < CALLS; i++) {
            Endpoint caller = new Endpoint();
            Endpoint callee = new Endpoint();
            setup.connect(UUID.randomUUID().toString().replace("-", "").substring(0, 20), caller, callee);
            parties.addAll(List.of(caller, callee));
        }
        return new Load(parties);
    }

    private static void compare(Load ours, ProcessHandle node, Load theirs, ProcessHandle rtpengine)
            throws IOException {
        ours.talk(WARM_UP, new Tally());
        theirs.talk(DRAIN, new Tally());
        double[] ratios = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            ratios[round] = cost("Beacon112", ours, node) / cost("rtpengine", theirs, rtpengine);
        }
        Arrays.sort(ratios);
        System.out.printf(
                Locale.ROOT,
                "CPU for each packet, Beacon112 to rtpengine: %.2f (%.2f to %.2f)%n",
                ratios[ROUNDS / 2],
                ratios[0],
                ratios[ROUNDS - 1]);
    }

    private static double cost(String name, Load load, ProcessHandle process) throws IOException {
        load.listen(DRAIN, new Tally());
        Tally tally = new Tally();
        Duration before = cpu(process);
        load.talk(ROUND, tally);
        double micros = cpu(process).minus(before).toNanos() / 1e3 / tally.packets();
        load.listen(DRAIN, tally);
        System.out.printf(Locale.ROOT, "%s: %.1f microseconds a packet; %s%n", name, micros, tally);
        return micros;
    }

    /** What is under way at the start stands in for what is under way at the end. */
    private static void bridge(Load load, ProcessHandle node) throws IOException {
        load.talk(WARM_UP.multipliedBy(2), new Tally());
        Tally tally = new Tally();
        Duration before = cpu(node);
        load.talk(BRIDGED, tally);
        double cores = (double) cpu(node).minus(before).toNanos() / BRIDGED.toNanos();
        System.out.printf(Locale.ROOT, "%d calls in the bridge: %.2f cores; %s%n", CALLS, cores, tally);
    }

    private static Duration cpu(ProcessHandle process) {
        return process.info().totalCpuDuration().orElseThrow();
    }
}
