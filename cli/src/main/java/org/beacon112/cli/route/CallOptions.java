package org.beacon112.cli.route;

import static java.util.Objects.requireNonNullElse;

import jakarta.json.Json;
import jakarta.json.JsonObjectBuilder;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.Times;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** An imagined call. The node checks the values. */
final class CallOptions {
    private static final Pattern STATE =
            Pattern.compile("(.+?)(?:/(queue|length|element|service|security))?=(\\w{1,9}|[a-zA-Z]+)");
    private static final Map<String, String> KINDS = Map.of(
            "queue",
            "queueState",
            "length",
            "queueLength",
            "element",
            "elementState",
            "service",
            "serviceState",
            "security",
            "securityPosture");

    @Option(names = "--lat", paramLabel = "DEGREES", description = "The caller's latitude; negative in the south.")
    @Nullable
    BigDecimal lat;

    @Option(names = "--lon", paramLabel = "DEGREES", description = "The caller's longitude; negative in the west.")
    @Nullable
    BigDecimal lon;

    @Option(names = "--radius", paramLabel = "METRES", description = "The uncertainty of that position.")
    @Nullable
    Integer radius;

    @Option(names = "--civic", paramLabel = "ELEMENT=VALUE", description = "Part of an address, such as A3=Bern.")
    Map<String, String> civic = new LinkedHashMap<>();

    @Option(
            names = "--time",
            paramLabel = "TIME",
            description = "Like 22:00, 2027-07-01T22:00 (this machine's zone) or 2027-07-01T22:00+02:00. Default: now.")
    @Nullable
    String time;

    @Option(names = "--service", paramLabel = "URN", description = "Default: urn:service:sos.")
    @Nullable
    String service;

    @Option(names = "--number", paramLabel = "E164", description = "An administrative number, in place of a service.")
    @Nullable
    String number;

    @Option(names = "--queue", paramLabel = "ID", description = "The queue it arrives on. Default: the general entry.")
    @Nullable
    String queue;

    @Option(
            names = "--media",
            split = ",",
            paramLabel = "MEDIUM",
            description = "audio, video, text or message. Default: message, a chat.")
    List<String> media = new ArrayList<>();

    @Option(names = "--language", split = ",", paramLabel = "TAG", description = "The preferred one first.")
    List<String> languages = new ArrayList<>();

    @Option(names = "--verstat", paramLabel = "RESULT", description = "Such as TN-Validation-Failed.")
    @Nullable
    String verstat;

    @Option(names = "--header", paramLabel = "'NAME: VALUE'", description = "A SIP header.")
    List<String> headers = new ArrayList<>();

    @Option(
            names = "--cap",
            paramLabel = "FIELD=VALUE",
            description = "A field of a CAP alert, such as severity=Extreme.")
    List<String> cap = new ArrayList<>();

    @Option(
            names = "--state",
            paramLabel = "QUEUE[/KIND]=VALUE",
            description =
                    "Such as zurich=full, zurich/length=20, zurich/element=down, zurich/service=unmanned or zurich/security=red. Others are as they are now.")
    List<String> states = new ArrayList<>();

    JsonObjectBuilder json(Times times) throws Failure {
        JsonObjectBuilder call = Json.createObjectBuilder();
        Optional.ofNullable(times.parse(time, Instant.now())).ifPresent(at -> call.add("at", at.toString()));
        Optional.ofNullable(service).ifPresent(urn -> call.add("service", urn));
        Optional.ofNullable(number).ifPresent(called -> call.add("number", called));
        Optional.ofNullable(queue).ifPresent(id -> call.add("queue", id));
        Optional.ofNullable(verstat).ifPresent(result -> call.add("verstat", result));
        if (!media.isEmpty()) {
            call.add("media", Json.createArrayBuilder(media));
        }
        if (lat != null || lon != null || radius != null || !civic.isEmpty()) {
            call.add("location", location());
        }
        return call.add("languages", Json.createArrayBuilder(languages))
                .add("headers", lists("--header", headers, ":"))
                .add("cap", lists("--cap", cap, "="))
                .add("states", states());
    }

    private JsonObjectBuilder location() {
        JsonObjectBuilder location = Json.createObjectBuilder().add("civic", Json.createObjectBuilder(civic));
        Optional.ofNullable(lat).ifPresent(degrees -> location.add("lat", degrees));
        Optional.ofNullable(lon).ifPresent(degrees -> location.add("lon", degrees));
        return radius == null ? location : location.add("radius", radius);
    }

    private JsonObjectBuilder states() throws Failure {
        Map<String, Map<String, Object>> byQueue = new LinkedHashMap<>();
        for (String given : states) {
            Matcher state = STATE.matcher(given);
            if (!state.matches()) {
                throw new Failure("--state '" + given + "' must be like zurich=full or zurich/length=20.");
            }
            String value = state.group(3);
            byQueue.computeIfAbsent(state.group(1), any -> new LinkedHashMap<>())
                    .put(
                            KINDS.get(requireNonNullElse(state.group(2), "queue")),
                            value.matches("\\d+") ? Integer.valueOf(value) : value);
        }
        return Json.createObjectBuilder(byQueue);
    }

    private static JsonObjectBuilder lists(String option, List<String> pairs, String separator) throws Failure {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        for (String pair : pairs) {
            String[] parts = pair.split(separator, 2);
            if (parts.length != 2) {
                throw new Failure(option + " '" + pair + "' must be a name, '" + separator + "' and a value.");
            }
            lists.computeIfAbsent(parts[0].strip(), any -> new ArrayList<>()).add(parts[1].strip());
        }
        return Json.createObjectBuilder(lists);
    }
}
