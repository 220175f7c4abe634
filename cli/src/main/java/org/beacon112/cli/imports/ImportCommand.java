package org.beacon112.cli.imports;

import jakarta.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.text.Normalizer;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Loads a file into a running node, and manages the versions of its layers. */
@Command(
        name = "import",
        sortOptions = false,
        usageHelpWidth = 110,
        customSynopsis = {
            "beacon import [OPTIONS] FILE",
            "       beacon import --layer NAME ACTION",
            "       beacon import --list"
        },
        description = "Load boundaries or address points into a running node, all or nothing.%n",
        footer = {
            "",
            "A TEMPLATE is a column's name, a fixed text, or text with columns in braces: {NAME}, {NAME|lower}, {NAME|slug}. Without one, the column that is named like the option is taken.",
            "",
            "Examples:",
            "  beacon import cantons.gpkg --inspect",
            "  beacon import cantons.gpkg --service urn:service:sos --uri 'sip:{NAME|slug}@psap.example' --dry-run",
            "  beacon import addresses.csv --civic country=CH --civic RD=Strasse",
            "  beacon import festival.geojson --from 2027-07-01T12:00 --until 2027-07-04T06:00",
            "  beacon import --layer cantons --rollback",
            "",
            "Exit status: 0 if done, with or without warnings; 1 if refused or failed; 2 for a wrong command line."
        })
public final class ImportCommand implements Callable<Integer> {
    static final class Action {
        @Option(names = "--list", description = "Show the layers with their versions and schedules.")
        boolean list;

        @Option(names = "--rollback", description = "Undo the change that is in force.")
        boolean rollback;

        @Option(
                names = "--activate",
                paramLabel = "VERSION",
                description = "Make a kept version live; takes --from and --until.")
        @Nullable
        Integer activate;

        @Option(names = "--compare", paramLabel = "VERSION", description = "Show what activating it would change.")
        @Nullable
        Integer compare;

        @Option(names = "--remove", description = "Take the layer out of service; takes --from and --until.")
        boolean remove;

        @Option(names = "--purge", description = "Erase the layer with all its versions, beyond rollback.")
        boolean purge;

        @Option(names = "--cancel", paramLabel = "CHANGE", description = "Call off a scheduled change, or end it now.")
        @Nullable
        Integer cancel;

        @Option(
                names = "--export",
                paramLabel = "FILE",
                description = "Write the live version, or --version, as GeoJSON.")
        @Nullable
        Path export;
    }

    private static final List<String> FOR_ANY =
            List.of("--layer", "--json", "--data", "--port-offset", "--url", "--user", "--password-file", "--ca");

    @Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "GeoJSON, Shapefile (.shp or .zip), GeoPackage or CSV, up to 512 MiB.")
    @Nullable
    Path file;

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "The layer to create or replace (default: the file's name).")
    @Nullable
    String layer;

    @Option(names = "--inspect", description = "Only show the file's columns and coordinate system.")
    boolean inspect;

    @Option(names = "--dry-run", description = "Only show the quality report and what would change.")
    boolean dryRun;

    @Option(names = "--draft", description = "Store the version without making it live.")
    boolean draft;

    @Option(
            names = "--from",
            paramLabel = "TIME",
            description = "When the change begins, like 22:00, 2027-07-01T22:00 or 2027-07-01T22:00+02:00.")
    @Nullable
    String from;

    @Option(
            names = "--until",
            paramLabel = "TIME",
            description = "When it ends, and what was live before is live again.")
    @Nullable
    String until;

    @Option(names = "--note", paramLabel = "TEXT", description = "Kept with the version (default: the file's name).")
    @Nullable
    String note;

    @Option(names = "--version", paramLabel = "VERSION", description = "For --export.")
    @Nullable
    Integer version;

    @Option(names = "--json", description = "Print the node's whole answer as JSON.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @ArgGroup(validate = false, heading = "%nReading the file:%n", order = 1)
    FileOptions reading = new FileOptions();

    @ArgGroup(validate = false, heading = "%nActions, in place of a file:%n", order = 2)
    Action action = new Action();

    @ArgGroup(validate = false, heading = "%nThe node:%n", order = 3)
    NodeOptions node = new NodeOptions();

    @Spec
    CommandSpec spec;

    private final Times times = new Times(ZoneId.systemDefault());

    @Override
    public Integer call() {
        requireOneJob();
        PrintWriter err = spec.commandLine().getErr();
        Report report = new Report(spec.commandLine().getOut(), times);
        try {
            Api api = node.connect(err);
            if (file != null) {
                send(file, api, report, err);
            } else if (action.list && layer == null) {
                JsonValue all = api.get("layers");
                print(all, any -> all.asJsonArray().forEach(each -> report.history(each.asJsonObject())));
            } else {
                act(api, report);
            }
            return ExitCode.OK;
        } catch (Failure e) {
            err.println(Terminal.safe(String.valueOf(e.getMessage())));
        } catch (IOException e) {
            err.println("A file cannot be read or written: " + e.getMessage() + ".");
        }
        return ExitCode.SOFTWARE;
    }

    /** An option that would be ignored is refused: {@code --remove --dry-run} must not remove. */
    private void requireOneJob() {
        List<String> given = spec.commandLine().getParseResult().matchedOptions().stream()
                .map(option -> option.longestName())
                .filter(name -> !FOR_ANY.contains(name))
                .distinct()
                .toList();
        List<String> actions = given.stream()
                .filter(name -> name.matches("--(list|rollback|activate|compare|remove|purge|cancel|export)"))
                .toList();
        if (actions.size() + (file == null ? 0 : 1) != 1) {
            throw new ParameterException(spec.commandLine(), "Give either a FILE or one action, such as --list");
        }
        String job = file != null ? "a FILE" : actions.get(0);
        String allowed =
                switch (job) {
                    case "a FILE" -> "(?!--version).*";
                    case "--activate", "--remove" -> "--from|--until";
                    case "--export" -> "--version";
                    default -> "";
                };
        for (String name : given) {
            if (!name.equals(job) && !name.matches(allowed)) {
                throw new ParameterException(spec.commandLine(), name + " does not go with " + job);
            }
        }
        if (file == null && layer == null && !action.list) {
            throw new ParameterException(spec.commandLine(), job + " needs --layer");
        }
    }

    private void send(Path given, Api api, Report report, PrintWriter err) throws Failure, IOException {
        String path = path(layer != null ? layer : layerName(given));
        Query query = scheduled(reading.forImport())
                .with("dryRun", dryRun)
                .with("draft", draft)
                .with("note", note != null ? note : given.getFileName());
        try (Parcel parcel = Parcel.of(given)) {
            // A wrong address or password shows before the file travels.
            api.get(path + "/progress");
            if (inspect) {
                JsonValue answer =
                        api.call("POST", "layers/inspect" + reading.forReading(), BodyPublishers.ofFile(parcel.file()));
                print(answer, any -> report.inspected(answer.asJsonObject()));
                return;
            }
            ProgressWatch watch = new ProgressWatch(api, path + "/progress", err);
            JsonValue answer;
            try {
                answer = api.call("PUT", path + query, BodyPublishers.ofFile(parcel.file()));
            } finally {
                watch.stop();
            }
            print(answer, any -> report.imported(any.asJsonObject()));
        }
    }

    private void act(Api api, Report report) throws Failure, IOException {
        String path = path(String.valueOf(layer));
        Consumer<JsonValue> history = answer -> report.history(answer.asJsonObject());
        if (action.rollback) {
            print(api.call("POST", path + "/rollback"), history);
        } else if (action.activate != null) {
            print(
                    api.call("POST", path + "/versions/" + action.activate + "/activate" + scheduled(new Query())),
                    history);
        } else if (action.compare != null) {
            print(
                    api.call("GET", path + "/versions/" + action.compare + "/changes"),
                    answer -> report.changes(answer.asJsonObject()));
        } else if (action.cancel != null) {
            print(api.call("DELETE", path + "/schedule/" + action.cancel), history);
        } else if (action.purge) {
            print(
                    api.call("DELETE", path + "?purge=true"),
                    any -> report.line("The layer %s is erased.", String.valueOf(layer)));
        } else if (action.export != null) {
            export(api, path + (version == null ? "" : "/versions/" + version), action.export);
        } else {
            if (action.remove) {
                api.call("DELETE", path + scheduled(new Query()));
            }
            print(api.get(path + "/versions"), history);
        }
    }

    /** A file of that name is replaced only by a whole export. */
    private static void export(Api api, String path, Path target) throws Failure, IOException {
        boolean replaceable = !Files.exists(target) || Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS);
        Path part = replaceable ? target.resolveSibling(target.getFileName() + ".part") : target;
        try (InputStream in = api.download(path);
                OutputStream out = Files.newOutputStream(part)) {
            in.transferTo(out);
        }
        if (replaceable) {
            Files.move(part, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private Query scheduled(Query query) throws Failure {
        Instant start = times.parse(from, Instant.now());
        return query.with("from", start).with("until", times.parse(until, start == null ? Instant.now() : start));
    }

    private void print(JsonValue answer, Consumer<JsonValue> forPeople) {
        if (json) {
            spec.commandLine().getOut().println(answer);
        } else {
            forPeople.accept(answer);
        }
    }

    private static String layerName(Path file) {
        String name = Normalizer.normalize(Parcel.stem(file), Normalizer.Form.NFC)
                .replaceAll("[^\\p{L}\\p{N}._-]+", "-")
                .replaceAll("^[._-]+|-+$", "");
        return name.isEmpty() ? "layer" : name.substring(0, Math.min(name.length(), 64));
    }

    private static String path(String layer) {
        return "boundaries/" + Api.encode(layer);
    }
}
