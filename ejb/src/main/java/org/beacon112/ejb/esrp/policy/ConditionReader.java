package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;

/** Reads the conditions of one policy. It gathers the values they name, which the check takes as samples. */
final class ConditionReader {
    private static final int MAX_VALUES = 50_000;
    private static final String NONE = "";

    private final Times times;
    private final Areas areas;
    private final UnaryOperator<String> local;
    private final Set<String> services = new LinkedHashSet<>(List.of(ServiceUrn.SOS.value(), NONE));
    private final Set<String> arrivals = new LinkedHashSet<>(List.of(NONE));
    private final Set<String> languages = new LinkedHashSet<>(List.of(NONE));
    private final Set<String> lengths = new LinkedHashSet<>(StateKind.QUEUE_LENGTH.states());
    private int valuesRead;

    ConditionReader(Times times, Areas areas, UnaryOperator<String> local) {
        this.times = times;
        this.areas = areas;
        this.local = local;
    }

    /** Every member must hold. */
    Condition read(JsonField when, Mentions mentions) {
        when.only(
                "all",
                "any",
                "not",
                "time",
                "period",
                "queueState",
                "queueLength",
                "elementState",
                "serviceState",
                "securityPosture",
                "service",
                "administrative",
                "test",
                "method",
                "arrivedOn",
                "header",
                "media",
                "language",
                "cap",
                "verstat",
                "within");
        List<Condition> parts = new ArrayList<>();
        when.members().forEach((name, field) -> parts.add(member(name, field, mentions)));
        return new Condition.All(List.copyOf(parts));
    }

    private Condition member(String name, JsonField field, Mentions mentions) {
        return switch (name) {
            case "all" -> new Condition.All(each(field, part -> read(part, mentions)));
            case "any" -> new Condition.Any(each(field, part -> read(part, mentions)));
            case "not" -> new Condition.Not(read(field, mentions));
            case "time" -> times.recurring(field);
            case "period" -> times.period(field, mentions);
            case "queueState" -> state(StateKind.QUEUE_STATE, field, mentions);
            case "elementState" -> state(StateKind.ELEMENT_STATE, field, mentions);
            case "serviceState" -> state(StateKind.SERVICE_STATE, field, mentions);
            case "securityPosture" -> state(StateKind.SECURITY_POSTURE, field, mentions);
            case "queueLength" -> length(field, mentions);
            case "service" -> service(field);
            case "administrative" -> serviceSubject().is(field.flag() ? String::isEmpty : urn -> !urn.isEmpty());
            case "test" -> test(field.flag());
            case "method" -> listed("the method", Facts::method, Facts.METHODS, field);
            case "verstat" -> listed("verstat", Facts::verstat, Facts.VERSTATS, field);
            case "arrivedOn" -> arrivedOn(field, mentions);
            case "header" -> header(field, mentions);
            case "media" -> new Condition.Any(each(field, ConditionReader::medium));
            case "language" -> language(field);
            case "cap" -> cap(field);
            default -> within(field, mentions);
        };
    }

    private Condition within(JsonField field, Mentions mentions) {
        mentions.location = true;
        return new Condition.Any(each(field, areas::within));
    }

    private Condition state(StateKind kind, JsonField field, Mentions mentions) {
        JsonField values = field.isObject() ? field.only("of", "is").required("is") : field;
        List<String> wanted = each(values, value -> value.oneOf(kind.states()));
        return stateSubject(kind, field, mentions, kind.states()).is(wanted::contains);
    }

    private Condition length(JsonField field, Mentions mentions) {
        field.only("of", "atLeast", "atMost");
        if (field.optional("atLeast").or(() -> field.optional("atMost")).isEmpty()) {
            throw field.refused("needs atLeast or atMost");
        }
        int least = field.optional("atLeast")
                .map(limit -> limit.whole(0, 1_000_000))
                .orElse(0);
        Optional<Integer> most = field.optional("atMost").map(limit -> limit.whole(0, 1_000_000));
        lengths.add(String.valueOf(least));
        most.ifPresent(limit -> lengths.add(String.valueOf(limit + 1)));
        return stateSubject(StateKind.QUEUE_LENGTH, field, mentions, lengths)
                .is(length -> !length.equals(StateKind.UNKNOWN)
                        && Integer.parseInt(length) >= least
                        && Integer.parseInt(length) <= most.orElse(Integer.MAX_VALUE));
    }

    private Subject<String> stateSubject(
            StateKind kind, JsonField field, Mentions mentions, Collection<String> samples) {
        Optional<String> of = Optional.of(field)
                .filter(JsonField::isObject)
                .flatMap(object -> object.optional("of"))
                .map(destination -> Destinations.read(destination, local));
        Probe probe = new Probe(kind, of.orElse(""));
        of.ifPresent(mentions.queues::add);
        mentions.states.add(probe);
        return new Subject<>(
                queue -> kind.name() + Destinations.key(probe.at(queue).of()),
                (situation, queue) -> situation.state(probe.at(queue)),
                (value, queue) -> probe.at(queue).describe() + " is " + value,
                () -> samples);
    }

    private Condition service(JsonField field) {
        List<String> wanted = each(field, value -> {
            ServiceUrn urn = value.parsed(ServiceUrn::new, "a service URN such as urn:service:sos.police");
            if (!urn.isEmergency() || urn.isTest()) {
                throw value.refused("must be urn:service:sos or a sub-service. For test calls, ask for \"test\"");
            }
            return urn.value();
        });
        services.addAll(wanted);
        return serviceSubject()
                .is(urn -> wanted.stream().anyMatch(one -> urn.equals(one) || urn.startsWith(one + ".")));
    }

    private Subject<String> serviceSubject() {
        return Subject.of(
                "service",
                situation -> Optional.ofNullable(situation.facts().service())
                        .map(urn -> urn.withoutTest().value())
                        .orElse(NONE),
                urn -> urn.isEmpty() ? "an administrative number is called" : "the service is " + urn,
                () -> services);
    }

    private static Condition test(boolean wanted) {
        Condition test = Subject.flag(
                "it is a test", "it is no test", situation -> situation.facts().test());
        return wanted ? test : new Condition.Not(test);
    }

    private Condition listed(String name, Function<Facts, String> fact, List<String> values, JsonField field) {
        List<String> wanted = each(field, value -> value.oneOf(values));
        return Subject.<String>of(
                        name, situation -> fact.apply(situation.facts()), value -> name + " is " + value, () -> values)
                .is(wanted::contains);
    }

    private Condition arrivedOn(JsonField field, Mentions mentions) {
        List<String> wanted = each(field, value -> Destinations.read(value, local));
        arrivals.addAll(wanted);
        mentions.queues.addAll(wanted);
        return Subject.<String>of(
                        "arrival",
                        situation -> requireNonNullElse(situation.facts().queue(), NONE),
                        queue -> "it arrived " + (queue.isEmpty() ? "at the general entry" : "on " + queue),
                        () -> arrivals)
                .is(wanted::contains);
    }

    private Condition header(JsonField field, Mentions mentions) {
        String name = lower(field.only("name", "equals", "contains")
                .required("name")
                .matching("[\\w.!%*+`'~-]{1,100}", "a header's name"));
        mentions.headers.add(name);
        Function<Situation, List<String>> values = situation -> situation.header(name);
        String what = "the header " + name;
        List<Condition> parts = new ArrayList<>();
        parts.add(Subject.flag(
                what + " is present",
                what + " is absent",
                situation -> !values.apply(situation).isEmpty()));
        field.optional("equals").ifPresent(texts -> parts.add(equalsAny(what, values, texts)));
        field.optional("contains").ifPresent(texts -> parts.add(containsAny(what, values, texts)));
        return new Condition.All(List.copyOf(parts));
    }

    private Condition cap(JsonField field) {
        if (!field.isObject()) {
            return field.flag() ? alert() : new Condition.Not(alert());
        }
        List<Condition> parts = new ArrayList<>(List.of(alert()));
        field.only(Facts.CAP_FIELDS.toArray(String[]::new))
                .members()
                .forEach((name, texts) -> parts.add(equalsAny(
                        "the alert's " + name,
                        situation -> situation.facts().cap().getOrDefault(name, List.of()),
                        texts)));
        return new Condition.All(List.copyOf(parts));
    }

    private static Condition alert() {
        return Subject.flag(
                "it has a CAP alert",
                "it has no CAP alert",
                situation -> !situation.facts().cap().isEmpty());
    }

    private Condition equalsAny(String what, Function<Situation, List<String>> values, JsonField texts) {
        return new Condition.Any(each(texts, field -> {
            String text = lower(field.line().strip());
            return Subject.flag(
                    what + " is \"" + text + '"',
                    what + " is not \"" + text + '"',
                    situation -> values.apply(situation).stream()
                            .anyMatch(value -> lower(value).equals(text)));
        }));
    }

    private Condition containsAny(String what, Function<Situation, List<String>> values, JsonField texts) {
        return new Condition.Any(each(texts, field -> {
            String text = lower(field.line());
            return Subject.flag(
                    what + " contains \"" + text + '"',
                    what + " does not contain \"" + text + '"',
                    situation -> values.apply(situation).stream()
                            .anyMatch(value -> lower(value).contains(text)));
        }));
    }

    private static Condition medium(JsonField field) {
        String medium = field.oneOf(Facts.MEDIA);
        return Subject.flag(
                medium + " is offered",
                medium + " is not offered",
                situation -> situation.facts().media().contains(medium));
    }

    private Condition language(JsonField field) {
        Optional<JsonField> object =
                Optional.of(field).filter(JsonField::isObject).map(it -> it.only("is", "in", "preferred"));
        List<String> tags = each(
                object.map(it -> it.required("is")).orElse(field),
                tag -> lower(tag.matching(Facts.LANGUAGE_TAG, "a language tag such as fr or de-CH")));
        List<String> sources = object.flatMap(it -> it.optional("in"))
                .map(in -> each(in, source -> source.oneOf(Facts.LANGUAGE_SOURCES)))
                .orElse(Facts.LANGUAGE_SOURCES);
        String where = sources.equals(Facts.LANGUAGE_SOURCES) ? "" : " in " + String.join(" or ", sources);
        Function<Situation, Stream<String>> offered = situation -> sources.stream()
                .flatMap(source -> situation.facts().languages().getOrDefault(source, List.of()).stream());
        if (object.flatMap(it -> it.optional("preferred")).map(JsonField::flag).orElse(false)) {
            languages.addAll(tags);
            return Subject.<String>of(
                            "preferred language" + where,
                            situation -> offered.apply(situation).findFirst().orElse(NONE),
                            tag -> "the preferred language" + where + " is " + (tag.isEmpty() ? "not stated" : tag),
                            () -> languages)
                    .is(first -> tags.stream().anyMatch(tag -> isOf(first, tag)));
        }
        return new Condition.Any(tags.stream()
                .map(tag -> Subject.flag(
                        "the language " + tag + " is named" + where,
                        "the language " + tag + " is not named" + where,
                        situation -> offered.apply(situation).anyMatch(one -> isOf(one, tag))))
                .toList());
    }

    /** RFC 4647, 3.3.1. */
    private static boolean isOf(String tag, String range) {
        return tag.equals(range) || tag.startsWith(range + "-");
    }

    private <T> List<T> each(JsonField field, Function<JsonField, T> reader) {
        List<JsonField> values = field.oneOrMore();
        valuesRead += values.size();
        if (valuesRead > MAX_VALUES) {
            throw field.refused("takes the policy beyond " + MAX_VALUES + " values in its conditions");
        }
        return values.stream().map(reader).toList();
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
