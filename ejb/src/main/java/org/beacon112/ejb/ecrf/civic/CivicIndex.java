package org.beacon112.ejb.ecrf.civic;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;

/** Finds the civic boundaries that hold an address (RFC 5222, 12.3). Immutable. */
public final class CivicIndex<T> {
    private static final int LOCALITY_LEVEL = CivicKeys.BY_FINENESS.indexOf("A3");

    /**
     * The boundaries that hold an address, the most specific first.
     *
     * @param local those that name a locality or something finer
     * @param regional those that name only a country, state or county
     */
    public record Matches<T>(List<T> local, List<T> regional) {}

    private record Element(String name, String key) {}

    private record Entry<T>(T boundary, Map<String, String> keys, int level, int rank) {}

    private final Map<Element, List<Entry<T>>> byFinestElement = new HashMap<>();
    private final Function<T, String> destination;

    /**
     * @param boundaries in order of preference among equally specific ones
     * @param destination tells whether two boundaries lead to the same place
     */
    public CivicIndex(List<T> boundaries, Function<T, CivicAddress> civic, Function<T, String> destination) {
        this.destination = destination;
        for (int rank = 0; rank < boundaries.size(); rank++) {
            T boundary = boundaries.get(rank);
            Map<String, String> keys = CivicKeys.of(civic.apply(boundary));
            int level = keys.keySet().stream()
                    .mapToInt(CivicKeys.BY_FINENESS::indexOf)
                    .max()
                    .orElse(-1);
            if (level >= 0) {
                String finest = CivicKeys.BY_FINENESS.get(level);
                byFinestElement
                        .computeIfAbsent(
                                new Element(finest, requireNonNull(keys.get(finest))), key -> new ArrayList<>())
                        .add(new Entry<>(boundary, keys, level, rank));
            }
        }
    }

    /** An address may leave out a boundary's coarser elements, such as the state, if no doubt arises from that. */
    public Matches<T> find(CivicAddress address) {
        Map<String, String> keys = CivicKeys.of(address);
        List<Entry<T>> agreeing = keys.entrySet().stream()
                .flatMap(key ->
                        byFinestElement.getOrDefault(new Element(key.getKey(), key.getValue()), List.of()).stream())
                .filter(entry -> agree(entry.keys(), keys))
                .sorted(Comparator.<Entry<T>>comparingInt(entry -> -entry.level())
                        .thenComparingInt(entry -> -entry.keys().size())
                        .thenComparingInt(Entry::rank))
                .toList();
        return new Matches<>(
                holding(
                        agreeing.stream()
                                .filter(entry -> entry.level() >= LOCALITY_LEVEL)
                                .toList(),
                        keys),
                holding(
                        agreeing.stream()
                                .filter(entry -> entry.level() < LOCALITY_LEVEL)
                                .toList(),
                        keys));
    }

    /** The elements of an address that a boundary confirms; none if it contradicts one. */
    public static List<String> confirmed(CivicAddress boundary, CivicAddress address) {
        Map<String, String> required = CivicKeys.of(boundary);
        return agree(required, CivicKeys.of(address))
                ? address.elements().keySet().stream()
                        .filter(name -> required.containsKey(CivicKeys.field(address, name)))
                        .toList()
                : List.of();
    }

    private List<T> holding(List<Entry<T>> agreeing, Map<String, String> keys) {
        List<T> whole = agreeing.stream()
                .filter(entry -> keys.keySet().containsAll(entry.keys().keySet()))
                .map(Entry::boundary)
                .toList();
        List<Entry<T>> placed =
                agreeing.stream().filter(entry -> isPlaced(entry, keys)).toList();
        if (placed.isEmpty()) {
            return whole;
        }
        List<Entry<T>> finest = placed.stream()
                .filter(entry -> entry.level() == placed.get(0).level())
                .toList();
        boolean wholeAmongFinest = finest.stream()
                .anyMatch(entry -> keys.keySet().containsAll(entry.keys().keySet()));
        boolean doubt =
                finest.stream().map(Entry::boundary).map(destination).distinct().count() > 1;
        return wholeAmongFinest || doubt
                ? whole
                : Stream.concat(Stream.of(finest.get(0).boundary()), whole.stream())
                        .toList();
    }

    /** A street's name alone is not enough: the next town has one like it. */
    private static boolean isPlaced(Entry<?> entry, Map<String, String> keys) {
        return entry.level() < LOCALITY_LEVEL
                || keys.keySet().containsAll(entry.keys().keySet())
                || CivicKeys.LOCALITY.stream()
                        .anyMatch(name -> keys.containsKey(name) && entry.keys().containsKey(name));
    }

    private static boolean agree(Map<String, String> required, Map<String, String> given) {
        return required.entrySet().stream()
                .allMatch(
                        key -> given.getOrDefault(key.getKey(), key.getValue()).equals(key.getValue()));
    }
}
