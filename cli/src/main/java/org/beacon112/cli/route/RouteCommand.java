package org.beacon112.cli.route;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.Json;
import jakarta.json.JsonArray;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.cli.node.Api;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.NodeOptions;
import org.beacon112.cli.node.Query;
import org.beacon112.cli.node.Terminal;
import org.beacon112.cli.node.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Explains a running node's routing, and manages its policy. */
@Command(
        name = "route",
        sortOptions = false,
        usageHelpWidth = 110,
        customSynopsis = {
            "beacon route [IMAGINED CALL] [DRAFTS]",
            "       beacon route CALL-ID",
            "       beacon route --replay [DRAFTS]",
            "       beacon route ACTION"
        },
        description = "Explain where a call went or would go, try a draft on logged calls, and manage the policy.%n",
        footer = {
            "",
            "Examples:",
            "  beacon route --lat 47.377 --lon 8.540 --time 23:00 --media audio,text --language fr --state zurich=full",
            "  beacon route urn:emergency:uid:callid:a56e556d871:bcf.example",
            "  beacon route --replay --policy night.json",
            "  beacon route --replay --layer cantons",
            "  beacon route --load night.json",
            "",
            "Exit status: 0 if done, with or without warnings; 1 if refused or failed; 2 for a wrong command line."
        })
public final class RouteCommand implements Callable<Integer> {
    private static final String IMAGINED = "an imagined call";
    private static final String PAST = "a CALL-ID";
    private static final String FOR_ANY = "--(json|data|port-offset|url|user|password-file|ca)";
    private static final String ACTIONS = "--(replay|check|load|show|list|activate|rollback|remove)";
    private static final String DRAFTS = "--(policy|policy-version|layer|layer-version)";
    private static final int MAX_FILE_BYTES = 2 * 1024 * 1024;

    @Parameters(arity = "0..1", paramLabel = "CALL-ID", description = "The Call Identifier of a past call.")
    @Nullable
    String callId;

    @Option(names = "--json", description = "Print the node's whole answer as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @ArgGroup(validate = false, heading = "%nAn imagined call:%n", order = 1)
    CallOptions imagined = new CallOptions();

    @ArgGroup(validate = false, heading = "%nDrafts:%n", order = 2)
    DraftOptions drafts = new DraftOptions();

    @ArgGroup(validate = false, heading = "%nActions:%n", order = 3)
    ActionOptions action = new ActionOptions();

    @ArgGroup(validate = false, heading = "%nThe node:%n", order = 4)
    NodeOptions node = new NodeOptions();

    @Spec
    CommandSpec spec;

    private final Times times = new Times(ZoneId.systemDefault());

    @Override
    public Integer call() {
        String job = job();
        PrintWriter err = spec.commandLine().getErr();
        try {
            run(job, node.connect(err), new RouteReport(spec.commandLine().getOut(), times));
            return ExitCode.OK;
        } catch (Failure e) {
            String.valueOf(e.getMessage()).lines().map(Terminal::safe).forEach(err::println);
        } catch (IOException e) {
            err.println("The policy cannot be read: " + e.getMessage() + ".");
        }
        return ExitCode.SOFTWARE;
    }

    /** An option that would be ignored is refused: {@code --load FILE --lat 47} must not load. */
    private String job() {
        List<String> given = spec.commandLine().getParseResult().matchedOptions().stream()
                .map(OptionSpec::longestName)
                .filter(name -> !name.matches(FOR_ANY))
                .toList();
        String job = callId != null
                ? PAST
                : given.stream()
                        .filter(name -> name.matches(ACTIONS))
                        .findFirst()
                        .orElse(IMAGINED);
        String allowed =
                switch (job) {
                    case IMAGINED -> "(?!--(since|until|limit|draft|note)$).*";
                    case "--replay" -> DRAFTS + "|--since|--until|--limit";
                    case "--load" -> "--draft|--note";
                    case "--show" -> "--policy-version";
                    default -> "";
                };
        for (String name : given) {
            if (!name.equals(job) && !name.matches(allowed)) {
                throw new ParameterException(spec.commandLine(), name + " does not go with " + job);
            }
        }
        if (drafts.policy != null && drafts.policyVersion != null) {
            throw new ParameterException(spec.commandLine(), "Give either --policy or --policy-version");
        }
        if (drafts.layerVersion != null && drafts.layer == null) {
            throw new ParameterException(spec.commandLine(), "--layer-version needs --layer");
        }
        return job;
    }

    private void run(String job, Api api, RouteReport report) throws Failure, IOException {
        switch (job) {
            case PAST -> past(api, report);
            case IMAGINED ->
                print(ask(api, "explain", withDrafts(api).add("call", imagined.json(times))), report::decision);
            case "--replay" -> print(ask(api, "replay", span(withDrafts(api))), report::replay);
            case "--check" -> print(check(api, requireNonNull(action.check)), report::submitted);
            case "--load" ->
                print(
                        put(
                                api,
                                requireNonNull(action.load),
                                new Query().with("draft", action.draft).with("note", action.note)),
                        report::submitted);
            case "--show" -> show(api);
            case "--activate" ->
                print(api.call("POST", "policy/versions/" + action.activate + "/activate"), report::submitted);
            case "--rollback" -> print(api.call("POST", "policy/rollback"), report::history);
            default -> {
                if (action.remove) {
                    api.call("DELETE", "policy");
                }
                print(api.get("policy/versions"), report::history);
            }
        }
    }

    private void past(Api api, RouteReport report) throws Failure {
        JsonArray decisions =
                api.get("routing" + new Query().with("callId", callId)).asJsonArray();
        if (decisions.isEmpty()) {
            throw new Failure(
                    "The log has no call " + callId + ". A Call Identifier begins with urn:emergency:uid:callid:.");
        }
        if (json) {
            spec.commandLine().getOut().println(decisions);
        } else {
            decisions.getValuesAs(JsonObject.class).forEach(report::decision);
        }
    }

    private void show(Api api) throws Failure, IOException {
        try (InputStream document =
                api.download(drafts.policyVersion == null ? "policy" : "policy/versions/" + drafts.policyVersion)) {
            // The terminal's encoding may lack a character; an escape means the same in JSON.
            String ascii = Pattern.compile("[^\\t\\r\\n -~]")
                    .matcher(new String(document.readAllBytes(), UTF_8))
                    .replaceAll(other -> other.group()
                            .chars()
                            .mapToObj(unit -> String.format(Locale.ROOT, "\\\\u%04x", unit))
                            .collect(Collectors.joining()));
            spec.commandLine().getOut().println(ascii.stripTrailing());
        }
    }

    private JsonObjectBuilder withDrafts(Api api) throws Failure, IOException {
        JsonObjectBuilder question = Json.createObjectBuilder();
        if (drafts.policy != null) {
            question.add("policy", check(api, drafts.policy).asJsonObject().getJsonObject("policy"));
        } else if (drafts.policyVersion != null) {
            question.add("policy", drafts.policyVersion);
        }
        if (drafts.layer != null) {
            JsonObjectBuilder layer = Json.createObjectBuilder().add("name", drafts.layer);
            question.add("layer", drafts.layerVersion == null ? layer : layer.add("version", drafts.layerVersion));
        }
        return question;
    }

    /** A time of day alone is its last occurrence. */
    private JsonObjectBuilder span(JsonObjectBuilder question) throws Failure {
        Instant dayAgo = Instant.now().minus(Duration.ofDays(1));
        Optional.ofNullable(times.parse(action.since, dayAgo))
                .ifPresent(since -> question.add("since", since.toString()));
        Optional.ofNullable(times.parse(action.until, dayAgo))
                .ifPresent(until -> question.add("until", until.toString()));
        return action.limit == null ? question : question.add("limit", action.limit);
    }

    private static JsonValue ask(Api api, String what, JsonObjectBuilder question) throws Failure {
        return api.call(
                "POST",
                "routing/" + what,
                BodyPublishers.ofString(question.build().toString()));
    }

    private static JsonValue check(Api api, Path file) throws Failure, IOException {
        return put(api, file, new Query().with("dryRun", true));
    }

    private static JsonValue put(Api api, Path file, Query query) throws Failure, IOException {
        if (Files.isDirectory(file) || !Files.isReadable(file)) {
            throw new Failure("There is no file " + file + ", or this user may not read it.");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // One byte too many is enough for the node to refuse it.
            return api.call("PUT", "policy" + query, BodyPublishers.ofByteArray(in.readNBytes(MAX_FILE_BYTES + 1)));
        }
    }

    private void print(JsonValue answer, Consumer<JsonObject> forPeople) {
        if (json) {
            spec.commandLine().getOut().println(answer);
        } else {
            forPeople.accept(answer.asJsonObject());
        }
    }
}
