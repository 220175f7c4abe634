package org.beacon112.protocol.stir;

import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.jspecify.annotations.Nullable;

/**
 * What a request says of itself, for a PASSporT to be held against.
 *
 * @param from the caller's identities; at least one
 * @param to the callee's, that of To first; at least one
 */
public record Signalling(
        List<Party> from, List<Party> to, @Nullable Instant date) {
    public static final String ASSERTED = "P-Asserted-Identity";

    public static Signalling of(String requestUri, Headers headers) {
        List<Party> asserted = parties(headers, ASSERTED).toList();
        List<Party> from = asserted.isEmpty() ? parties(headers, "From").toList() : asserted;
        return new Signalling(
                from.isEmpty() ? List.of(Party.ofUri("sip:anonymous@anonymous.invalid")) : from,
                Stream.concat(parties(headers, "To"), Stream.of(Party.ofUri(requestUri)))
                        .distinct()
                        .toList(),
                headers.first("Date").flatMap(Signalling::date).orElse(null));
    }

    /** The caller's number, or failing that its URI. */
    public Party orig() {
        return from.stream().filter(Party::isNumber).findFirst().orElse(from.get(0));
    }

    /**
     * With the other names of an emergency service that it is for: a provider may sign 112 and send the URN, or the
     * other way round (RFC 9027, 3).
     *
     * @param dialStrings the service URN of each emergency number
     */
    public Signalling withAliases(Map<String, String> dialStrings) {
        Set<String> services = to.stream()
                .flatMap(callee -> ServiceUrn.parse(dialStrings.getOrDefault(callee.value(), callee.value())).stream())
                .filter(ServiceUrn::isEmergency)
                .flatMap(service -> Stream.of(service.withoutTest().value(), ServiceUrn.SOS.value()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        Set<Party> all = new LinkedHashSet<>(to);
        for (String service : services) {
            all.add(Party.ofUri(service));
            new TreeMap<>(dialStrings)
                    .forEach((number, its) -> Party.number(number)
                            .filter(alias -> its.equals(service))
                            .ifPresent(all::add));
        }
        return new Signalling(from, List.copyOf(all), date);
    }

    private static Stream<Party> parties(Headers headers, String name) {
        return HeaderValue.list(headers.values(name)).stream().map(value -> Party.ofUri(value.uri()));
    }

    private static Optional<Instant> date(String text) {
        try {
            return Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(text, Instant::from));
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
