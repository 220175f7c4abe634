package org.beacon112.ejb.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.beacon112.ejb.esrp.policy.JsonText.PROVIDER;

import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.stream.JsonGenerator;
import jakarta.json.stream.JsonGeneratorFactory;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;

/** A call in JSON. The log writes a past one in the form in which an operator describes an imagined one. */
public final class CallJson {
    private static final JsonGeneratorFactory GENERATORS = PROVIDER.createGeneratorFactory(Map.of());

    private static final String[] MEMBERS = {
        "at",
        "method",
        "service",
        "number",
        "queue",
        "test",
        "location",
        "media",
        "languages",
        "verstat",
        "headers",
        "cap",
        "states"
    };

    /** @param states those that were stated */
    record Call(Facts facts, @Nullable Location location, Map<Probe, String> states) {}

    private CallJson() {}

    public static JsonObject write(Grounds grounds) {
        try (JsonReader reader = PROVIDER.createReader(new StringReader(text(out -> write(grounds, out))))) {
            return reader.readObject();
        }
    }

    /** One value, written without a tree: there is one for each routed request. */
    static String text(Consumer<JsonGenerator> value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator out = GENERATORS.createGenerator(text)) {
            value.accept(out);
        }
        return text.toString();
    }

    static void write(Grounds grounds, JsonGenerator out) {
        Facts facts = grounds.facts();
        out.writeStartObject().write("at", facts.at().toString()).write("method", facts.method());
        Optional.ofNullable(facts.service()).ifPresent(service -> out.write("service", service.value()));
        Optional.ofNullable(facts.number()).ifPresent(number -> out.write("number", number));
        Optional.ofNullable(facts.queue()).ifPresent(queue -> out.write("queue", queue));
        Optional.ofNullable(grounds.sighting()).ifPresent(seen -> write(seen.location(), out.writeKey("location")));
        out.write("test", facts.test());
        list("media", facts.media(), out);
        lists("languages", facts.languages(), out);
        out.write("verstat", facts.verstat());
        lists("headers", facts.headers(), out);
        lists("cap", facts.cap(), out);
        states(grounds.states(), out);
        out.writeEnd();
    }

    private static void states(Map<Probe, String> states, JsonGenerator out) {
        Set<String> destinations = new LinkedHashSet<>();
        states.keySet().forEach(probe -> destinations.add(probe.of()));
        out.writeStartObject("states");
        for (String destination : destinations) {
            out.writeStartObject(destination);
            states.forEach((probe, value) -> {
                if (!probe.of().equals(destination)) {
                    return;
                }
                if (probe.kind() == StateKind.QUEUE_LENGTH && !value.equals(StateKind.UNKNOWN)) {
                    out.write(probe.kind().member(), Integer.parseInt(value));
                } else {
                    out.write(probe.kind().member(), value);
                }
            });
            out.writeEnd();
        }
        out.writeEnd();
    }

    /**
     * What is left out is as for a chat to {@code urn:service:sos}, now.
     *
     * @param destination checks a queue's name, and gives it as decisions do
     */
    static Call read(JsonField call, Function<JsonField, String> destination) {
        call.only(MEMBERS);
        String number = call.optional("number")
                .map(field -> field.text().replaceAll("[-.() ]", ""))
                .orElse(null);
        ServiceUrn service = call.optional("service")
                .map(field -> field.parsed(ServiceUrn::new, "a service URN such as urn:service:sos.police"))
                .orElse(null);
        List<String> media = call.optional("media")
                .map(field -> each(field, medium -> medium.oneOf(Facts.MEDIA)))
                .orElse(List.of("message"));
        Facts facts = new Facts(
                call.optional("at").map(CallJson::moment).orElseGet(Instant::now),
                call.optional("method")
                        .map(field -> field.oneOf(Facts.METHODS))
                        .orElse(media.equals(List.of("message")) ? "MESSAGE" : "INVITE"),
                service == null && number == null ? ServiceUrn.SOS : service,
                number,
                call.optional("queue").map(destination).orElse(null),
                call.optional("test").map(JsonField::flag).orElse(service != null && service.isTest()),
                media,
                call.optional("languages").map(CallJson::languages).orElse(Map.of()),
                call.optional("verstat")
                        .map(field -> field.oneOf(Facts.VERSTATS))
                        .orElse(Facts.NO_VERSTAT),
                call.optional("headers")
                        .map(field -> lists(field, CallJson::lower, JsonField::text))
                        .orElse(Map.of()),
                call.optional("cap")
                        .map(field -> lists(
                                field.only(Facts.CAP_FIELDS.toArray(String[]::new)), name -> name, JsonField::text))
                        .orElse(Map.of()));
        Map<Probe, String> states = new LinkedHashMap<>();
        call.membersOf("states")
                .forEach((name, field) ->
                        states(destination.apply(call.required("states").name(name)), field, states));
        return new Call(facts, call.optional("location").map(CallJson::location).orElse(null), states);
    }

    static Instant moment(JsonField field) {
        Function<String, Instant> parser = text -> {
            OffsetDateTime time = OffsetDateTime.parse(text);
            if (time.getYear() < 1970 || time.getYear() > 9999) {
                throw new IllegalArgumentException();
            }
            return time.toInstant();
        };
        return field.parsed(parser, "a time with its offset, such as 2027-07-01T22:00+02:00");
    }

    private static void states(String of, JsonField field, Map<Probe, String> into) {
        field.only(Stream.of(StateKind.values()).map(StateKind::member).toArray(String[]::new));
        for (StateKind kind : StateKind.values()) {
            field.optional(kind.member()).ifPresent(value -> into.put(new Probe(kind, of), kind.read(value)));
        }
    }

    /** A plain list stands for every source. */
    private static Map<String, List<String>> languages(JsonField field) {
        Function<JsonField, String> tag =
                one -> lower(one.matching(Facts.LANGUAGE_TAG, "a language tag such as fr or de-CH"));
        return field.isObject()
                ? lists(field.only(Facts.LANGUAGE_SOURCES.toArray(String[]::new)), name -> name, tag)
                : Facts.LANGUAGE_SOURCES.stream()
                        .collect(Collectors.toMap(source -> source, source -> each(field, tag)));
    }

    static void write(Location location, JsonGenerator out) {
        out.writeStartObject();
        Shape shape = location.shape();
        if (shape instanceof Shape.Point || shape instanceof Shape.Circle) {
            out.write("lat", shape.centre().lat())
                    .write("lon", shape.centre().lon())
                    .write("radius", shape.uncertaintyMetres());
        } else if (shape != null) {
            out.write("pidfLo", new String(PidfLo.write("pres:caller@anonymous.invalid", Location.of(shape)), UTF_8));
        }
        if (location.civic() != null) {
            out.writeStartObject("civic");
            location.civic().elements().forEach(out::write);
            out.writeEnd();
        }
        out.writeEnd();
    }

    static Location location(JsonField field) {
        field.only("lat", "lon", "radius", "civic", "pidfLo");
        Location document =
                field.optional("pidfLo").map(CallJson::pidfLo).orElse(new Location(null, null, null, null, null));
        Shape shape = document.shape();
        if (Stream.of("lat", "lon", "radius")
                .anyMatch(name -> field.optional(name).isPresent())) {
            Position centre = new Position(
                    field.required("lat").number(-90, 90), field.required("lon").number(-180, 180));
            double radius = field.optional("radius")
                    .map(metres -> metres.number(0, 20_000_000))
                    .orElse(0.0);
            shape = radius == 0 ? new Shape.Point(centre) : new Shape.Circle(centre, radius);
        }
        Map<String, String> civic = new HashMap<>();
        field.optional("civic")
                .ifPresent(address -> address.only(CivicAddress.NAMES.toArray(String[]::new))
                        .members()
                        .forEach((name, value) -> civic.put(name, value.text())));
        return new Location(shape, civic.isEmpty() ? document.civic() : new CivicAddress(civic), null, null, null);
    }

    private static Location pidfLo(JsonField field) {
        try {
            return PidfLo.read(field.text().getBytes(UTF_8)).get(0);
        } catch (XmlException e) {
            throw field.refused("holds no location: " + e.getMessage());
        }
    }

    private static void lists(String name, Map<String, List<String>> lists, JsonGenerator out) {
        out.writeStartObject(name);
        lists.forEach((each, values) -> list(each, values, out));
        out.writeEnd();
    }

    private static void list(String name, List<String> values, JsonGenerator out) {
        out.writeStartArray(name);
        values.forEach(out::write);
        out.writeEnd();
    }

    private static Map<String, List<String>> lists(
            JsonField field, UnaryOperator<String> key, Function<JsonField, String> value) {
        Map<String, List<String>> lists = new HashMap<>();
        field.members().forEach((name, values) -> lists.put(key.apply(name), each(values, value)));
        return lists;
    }

    private static List<String> each(JsonField field, Function<JsonField, String> value) {
        return field.noneOrMore().stream().map(value).toList();
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
