package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.Layer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * How one version of a layer differs from another. Boundaries of one service and name count as one, and an address
 * that has moved counts as removed and added.
 *
 * @param boundaries the first {@value #MAX_LISTED} that are added, removed or changed
 * @param rerouted null unless it was asked for
 */
public record Changes(
        int added,
        int removed,
        int changed,
        int unchanged,
        List<Entry> boundaries,
        int addressesAdded,
        int addressesRemoved,
        @Nullable Rerouting rerouted) {
    static final int MAX_LISTED = 200;

    /**
     * @param change "added", "removed" or "changed"
     * @param fields of a changed one: which of {@code uri}, {@code serviceNumber}, {@code area} and {@code civic}
     */
    public record Entry(
            String change,
            String service,
            String name,
            List<String> fields,
            @Nullable String uriBefore,
            @Nullable String uriAfter) {}

    private record Key(String service, String name) {}

    /** An area, equal to the same one with its rings turned or begun elsewhere. */
    record Outline(Geometry geometry) {
        @Override
        public boolean equals(Object object) {
            return object instanceof Outline other
                    && hashCode() == other.hashCode()
                    && (geometry.equalsExact(other.geometry) || geometry.norm().equalsExact(other.geometry.norm()));
        }

        @Override
        public int hashCode() {
            return Objects.hash(geometry.getEnvelopeInternal(), geometry.getNumPoints());
        }
    }

    /** @param before null if no version is live */
    public static Changes between(@Nullable Layer before, Layer after) {
        Map<Key, List<Boundary>> old = byKey(before == null ? List.of() : before.boundaries());
        List<Entry> entries = new ArrayList<>();
        int unchanged = 0;
        for (Map.Entry<Key, List<Boundary>> now : byKey(after.boundaries()).entrySet()) {
            List<Boundary> was = old.remove(now.getKey());
            List<String> fields = was == null ? List.of() : differences(was, now.getValue());
            if (was != null && fields.isEmpty()) {
                unchanged++;
            } else {
                entries.add(entry(now.getKey(), fields, was, now.getValue()));
            }
        }
        old.forEach((key, was) -> entries.add(entry(key, List.of(), was, null)));
        List<AddressPoint> oldAddresses = before == null ? List.of() : before.addresses();
        return new Changes(
                count(entries, "added"),
                count(entries, "removed"),
                count(entries, "changed"),
                unchanged,
                // What is lost matters most.
                entries.stream()
                        .sorted(Comparator.comparing(Entry::change).reversed())
                        .limit(MAX_LISTED)
                        .toList(),
                missing(after.addresses(), oldAddresses),
                missing(oldAddresses, after.addresses()),
                null);
    }

    /** The same, and where calls would go elsewhere. That can take as long as the import. */
    public static Changes withRerouting(@Nullable Layer before, Layer after, Progress progress) {
        Changes plain = between(before, after);
        return new Changes(
                plain.added,
                plain.removed,
                plain.changed,
                plain.unchanged,
                plain.boundaries,
                plain.addressesAdded,
                plain.addressesRemoved,
                Rerouting.between(before == null ? List.of() : before.boundaries(), after.boundaries(), progress));
    }

    private static Map<Key, List<Boundary>> byKey(List<Boundary> boundaries) {
        return boundaries.stream()
                .collect(Collectors.groupingBy(
                        each -> new Key(
                                each.mapping().service().toString(),
                                each.mapping().displayName()),
                        LinkedHashMap::new,
                        Collectors.toList()));
    }

    private static List<String> differences(List<Boundary> before, List<Boundary> after) {
        Map<String, Function<Boundary, @Nullable Object>> fields = new LinkedHashMap<>();
        fields.put("uri", each -> each.mapping().uri());
        fields.put("serviceNumber", each -> each.mapping().serviceNumber());
        fields.put("area", each -> new Outline(each.geometry()));
        fields.put("civic", Boundary::civic);
        List<String> differing = fields.entrySet().stream()
                .filter(field -> !values(before, field.getValue()).equals(values(after, field.getValue())))
                .map(Map.Entry::getKey)
                .toList();
        // Namesakes may have traded their URIs.
        Function<Boundary, @Nullable Object> route =
                each -> Arrays.asList(each.mapping().uri(), new Outline(each.geometry()), each.civic());
        return differing.isEmpty()
                        && before.size() > 1
                        && !values(before, route).equals(values(after, route))
                ? List.of("uri")
                : differing;
    }

    private static Set<@Nullable Object> values(List<Boundary> boundaries, Function<Boundary, @Nullable Object> field) {
        return boundaries.stream().map(field).collect(Collectors.toCollection(HashSet::new));
    }

    private static Entry entry(
            Key key, List<String> fields, @Nullable List<Boundary> before, @Nullable List<Boundary> after) {
        String change = before == null ? "added" : after == null ? "removed" : "changed";
        return new Entry(change, key.service(), key.name(), fields, uris(before), uris(after));
    }

    private static @Nullable String uris(@Nullable List<Boundary> boundaries) {
        return boundaries == null
                ? null
                : boundaries.stream()
                        .map(each -> each.mapping().uri())
                        .distinct()
                        .limit(5)
                        .collect(Collectors.joining(" "));
    }

    private static int count(List<Entry> entries, String change) {
        return (int)
                entries.stream().filter(entry -> entry.change().equals(change)).count();
    }

    private static int missing(List<AddressPoint> these, Collection<AddressPoint> among) {
        Set<AddressPoint> others = new HashSet<>(among);
        return (int) these.stream().filter(point -> !others.contains(point)).count();
    }
}
