package org.beacon112.ejb.esrp.policy;

import static java.util.Objects.requireNonNullElse;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** One version of the routing policy. Immutable. */
public final class Policy {
    /** In origination the general entry; in termination every queue that has no other rule set. */
    public static final String ANY = "*";

    public static final String ORIGINATION = "origination";
    public static final String TERMINATION = "termination";
    public static final Policy NONE = new Policy("", Map.of(), Map.of(), Map.of());

    private final String description;
    private final Map<String, RuleSet> origination;
    private final Map<String, RuleSet> termination;
    private final Map<String, String> numbers;
    private final Set<String> headers;

    /** The rule sets are by {@link Destinations#key}. */
    Policy(
            String description,
            Map<String, RuleSet> origination,
            Map<String, RuleSet> termination,
            Map<String, String> numbers) {
        this.description = description;
        this.origination = origination;
        this.termination = termination;
        this.numbers = numbers;
        headers = ruleSets()
                .flatMap(set -> set.rules().stream())
                .flatMap(rule -> rule.mentions().headers.stream())
                .collect(Collectors.toUnmodifiableSet());
    }

    /**
     * @param local turns a local queue's URI into its id
     * @throws PolicyException if it does not follow the schema
     */
    public static Policy read(JsonField json, UnaryOperator<String> local) {
        return new PolicyReader(json, local).read();
    }

    /** @param queue null for the general entry */
    public Optional<RuleSet> origination(@Nullable String queue) {
        return Optional.ofNullable(origination.get(requireNonNullElse(queue, ANY)));
    }

    /** The destination's own rule set, else its domain's, else that for any. */
    public Optional<RuleSet> termination(String destination) {
        if (termination.isEmpty()) {
            return Optional.empty();
        }
        return Optional.ofNullable(termination.get(Destinations.key(destination)))
                .or(() -> SipAddress.parse(destination).map(uri -> termination.get(uri.host())))
                .or(() -> Optional.ofNullable(termination.get(ANY)));
    }

    /** The destination for each administrative number. */
    public Map<String, String> numbers() {
        return Collections.unmodifiableMap(numbers);
    }

    /** Those that rules ask for, in lower case. */
    public Set<String> headers() {
        return headers;
    }

    /** The states of outside destinations that rules ask for by name. */
    Set<Probe> outsideStates() {
        return ruleSets()
                .flatMap(set -> set.rules().stream()
                        .flatMap(rule -> rule.mentions().states.stream())
                        .map(probe -> probe.at(set.name())))
                .filter(probe -> Destinations.isUri(probe.of()))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** The outside destinations that rules and numbers route to. */
    public Set<String> outsideRecipients() {
        return Stream.concat(
                        numbers.values().stream(),
                        ruleSets().flatMap(set -> set.rules().stream()).flatMap(rule -> rule.recipient().stream()))
                .filter(Destinations::isUri)
                .collect(Collectors.toUnmodifiableSet());
    }

    String description() {
        return description;
    }

    Stream<RuleSet> ruleSets() {
        return Stream.concat(origination.values().stream(), termination.values().stream());
    }
}
