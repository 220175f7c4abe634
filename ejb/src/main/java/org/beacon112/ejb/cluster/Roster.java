package org.beacon112.ejb.cluster;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells a node that is dead from one that is only cut off: that one still reaches the database. No method blocks. */
public final class Roster {
    static final Duration SILENCE = Duration.ofSeconds(3);

    /** @param unbrokenSince when this node's present run of beats began */
    private record Reading(Map<String, Duration> ages, Instant at, Instant unbrokenSince) {}

    private final InstantSource clock;
    private volatile Reading last = new Reading(Map.of(), Instant.MIN, Instant.MIN);

    public Roster(InstantSource clock) {
        this.clock = clock;
    }

    /** @param ages how long ago each node reached the database */
    public void read(Map<String, Duration> ages) {
        Instant now = clock.instant();
        last = new Reading(ages, now, isCurrent() ? last.unbrokenSince() : now);
    }

    /** Whether this node reaches the database. */
    public boolean isCurrent() {
        return clock.instant().isBefore(last.at().plus(SILENCE));
    }

    /** Never while the database is down, or just back, since then no node could show that it lives. */
    public boolean isDead(String node) {
        Reading reading = last;
        return isCurrent() && !reading.at().isBefore(reading.unbrokenSince().plus(SILENCE)) && !living().contains(node);
    }

    /** Whether some node lives that this one does not reach, and so hears nothing of. */
    public boolean isCutOff(Peers peers) {
        return living().stream()
                .anyMatch(node -> !node.equals(peers.self()) && !peers.reached().contains(node));
    }

    /** Those that have lately reached the database. */
    public Set<String> living() {
        return isCurrent()
                ? last.ages().entrySet().stream()
                        .filter(node -> node.getValue().compareTo(SILENCE) < 0)
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet())
                : Set.of();
    }
}
