package org.beacon112.ejb.esrp.policy;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;

/** What one run of the rules is put to. It asks for each state once, and remembers. Not thread-safe. */
public final class Situation {
    private final Facts facts;
    private final Function<Probe, String> states;
    private final Map<Probe, String> seen = new LinkedHashMap<>();
    private final Set<String> headersLacking = new TreeSet<>();
    private @Nullable Location location;

    public Situation(Facts facts, Function<Probe, String> states) {
        this.facts = facts;
        this.states = states;
    }

    public Facts facts() {
        return facts;
    }

    /** The location that routes the request. */
    public void locate(@Nullable Location found) {
        location = found;
    }

    public String state(Probe probe) {
        String value = probe.in(seen).orElseGet(() -> states.apply(probe));
        seen.put(probe, value);
        return value;
    }

    public Map<Probe, String> seen() {
        return Collections.unmodifiableMap(seen);
    }

    /** The headers that a rule asked for and the facts say nothing about. */
    public Set<String> headersLacking() {
        return Collections.unmodifiableSet(headersLacking);
    }

    Optional<Position> position() {
        return Optional.ofNullable(location).map(Location::shape).map(Shape::centre);
    }

    List<String> header(String name) {
        if (!facts.headers().containsKey(name)) {
            headersLacking.add(name);
        }
        return facts.headers().getOrDefault(name, List.of());
    }
}
