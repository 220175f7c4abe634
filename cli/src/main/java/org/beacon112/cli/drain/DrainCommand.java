package org.beacon112.cli.drain;

import static java.util.Objects.requireNonNullElse;

import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonValue;
import java.io.PrintWriter;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.beacon112.cli.node.Api;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.NodeOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Takes a running node out of service for maintenance, or back in. */
@Command(
        name = "drain",
        sortOptions = false,
        usageHelpWidth = 110,
        description = {
            "Drain a node for maintenance: it announces that it is going down, turns not ready, and lets its calls finish."
                    + " An emergency that still arrives is routed.",
            ""
        },
        footer = {"", "Exit status: 0 if done; 1 if refused or failed; 2 for a wrong command line; 3 if --wait ran out."
        })
public final class DrainCommand implements Callable<Integer> {
    private static final int STILL_BUSY = 3;
    private static final Duration POLL = Duration.ofMillis(500);

    @Option(names = "--reason", paramLabel = "TEXT", description = "What subscribers are told (default: Maintenance).")
    @Nullable
    String reason;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Wait so long at most until no call is left.")
    @Nullable
    Integer waitSeconds;

    @Option(names = "--cancel", description = "Call the drain off.")
    boolean cancel;

    @Option(names = "--status", description = "Change nothing, and say what the node is doing.")
    boolean status;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @ArgGroup(validate = false, heading = "%nThe node:%n")
    NodeOptions node = new NodeOptions();

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws InterruptedException {
        if (Stream.of(cancel, status, reason != null || waitSeconds != null)
                        .filter(given -> given)
                        .count()
                > 1) {
            throw new ParameterException(
                    spec.commandLine(), "--cancel and --status go neither together nor with --reason or --wait");
        }
        if (waitSeconds != null && waitSeconds < 0) {
            throw new ParameterException(spec.commandLine(), "--wait must be 0 or more seconds");
        }
        PrintWriter err = spec.commandLine().getErr();
        try {
            Api api = node.connect(err);
            JsonObject now = act(api).asJsonObject();
            say(now);
            return waitSeconds == null ? ExitCode.OK : await(api, now, Duration.ofSeconds(waitSeconds));
        } catch (Failure e) {
            err.println(e.getMessage());
            return ExitCode.SOFTWARE;
        }
    }

    private JsonValue act(Api api) throws Failure {
        if (status) {
            return api.get("drain");
        }
        if (cancel) {
            return api.call("DELETE", "drain");
        }
        JsonObject order = Json.createObjectBuilder()
                .add("reason", requireNonNullElse(reason, ""))
                .build();
        return api.call("PUT", "drain", BodyPublishers.ofString(order.toString()));
    }

    private int await(Api api, JsonObject first, Duration limit) throws Failure, InterruptedException {
        long end = System.nanoTime() + limit.toNanos();
        JsonObject now = first;
        while (!now.getBoolean("idle")) {
            if (System.nanoTime() - end >= 0) {
                spec.commandLine()
                        .getErr()
                        .println("Calls are still up after " + limit.toSeconds() + " s. The node stays drained.");
                return STILL_BUSY;
            }
            Thread.sleep(POLL.toMillis());
            JsonObject next = api.get("drain").asJsonObject();
            if (!next.getBoolean("draining")) {
                throw new Failure("The drain has been called off, or the node has restarted.");
            }
            if (!next.equals(now)) {
                say(next);
            }
            now = next;
        }
        return ExitCode.OK;
    }

    private void say(JsonObject now) {
        String drained =
                now.getInt("chats") == 0 ? "Drained: no call is left." : "No call is left, but chats are open.";
        String state = !now.getBoolean("draining") ? "In service." : now.getBoolean("idle") ? drained : "Draining.";
        spec.commandLine()
                .getOut()
                .println(state + " Calls: " + now.getInt("calls") + ", queued: " + now.getInt("queued")
                        + ", media ports in use: " + now.getInt("mediaPorts") + ", open chats: " + now.getInt("chats")
                        + ".");
    }
}
