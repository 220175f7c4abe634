package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.beacon112.protocol.service.ServiceUrn;

/** Reads the conditions of one policy. It gathers the values they name, which the check takes as samples. */
final class ConditionReader {
    private static final String NONE = "";

    private final TextConditions texts = new TextConditions();
    private final Times times;
    private final Areas areas;
    private final UnaryOperator<String> local;
    private final Set<String> services = new LinkedHashSet<>(List.of(ServiceUrn.SOS.value(), NONE));
    private final Set<String> arrivals = new LinkedHashSet<>(List.of(NONE));
    private final Set<String> lengths = new LinkedHashSet<>(StateKind.QUEUE_LENGTH.states());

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
            case "all" -> new Condition.All(field.each(part -> read(part, mentions)));
            case "any" -> new Condition.Any(field.each(part -> read(part, mentions)));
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
            case "header" -> texts.header(field, mentions);
            case "media" -> new Condition.Any(field.each(ConditionReader::medium));
            case "language" -> texts.language(field);
            case "cap" -> texts.cap(field);
            default -> within(field, mentions);
        };
    }

    private Condition within(JsonField field, Mentions mentions) {
        mentions.location = true;
        return new Condition.Any(field.each(areas::within));
    }

    private Condition state(StateKind kind, JsonField field, Mentions mentions) {
        JsonField values = field.isObject() ? field.only("of", "is").required("is") : field;
        List<String> wanted = values.each(value -> value.oneOf(kind.states()));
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
        List<String> wanted = field.each(value -> {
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
        List<String> wanted = field.each(value -> value.oneOf(values));
        return Subject.<String>of(
                        name, situation -> fact.apply(situation.facts()), value -> name + " is " + value, () -> values)
                .is(wanted::contains);
    }

    private Condition arrivedOn(JsonField field, Mentions mentions) {
        List<String> wanted = field.each(value -> Destinations.read(value, local));
        arrivals.addAll(wanted);
        mentions.queues.addAll(wanted);
        return Subject.<String>of(
                        "arrival",
                        situation -> requireNonNullElse(situation.facts().queue(), NONE),
                        queue -> "it arrived " + (queue.isEmpty() ? "at the general entry" : "on " + queue),
                        () -> arrivals)
                .is(wanted::contains);
    }

    private static Condition medium(JsonField field) {
        String medium = field.oneOf(Facts.MEDIA);
        return Subject.flag(
                medium + " is offered",
                medium + " is not offered",
                situation -> situation.facts().media().contains(medium));
    }
}
