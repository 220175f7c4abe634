package org.beacon112.ejb.ecrf.civic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.lost.LocationValidation.Verdict;
import org.jspecify.annotations.Nullable;

/** The address points of one layer. An address is looked up by its locality, and narrowed field by field. Immutable. */
public final class AddressIndex {
    private static final int MAX_POSITIONS = 1000;
    private static final int STREET_LEVEL = CivicKeys.BY_FINENESS.indexOf(CivicKeys.STREET);
    /** Where postcode and town contradict each other, each is tried as the true one. */
    private static final List<List<String>> ORDERS =
            List.of(order("PC", "A3", "PCN", "A4", "A2", "A1"), order("A3", "PCN", "A4", "A2", "A1", "PC"));

    private final List<Position> positions;
    private final Map<String, Column> columns = new HashMap<>();
    /** For the fields with which a look-up may begin: the localities, or the street in a layer that names none. */
    private final Map<String, Map<String, int[]>> postings = new HashMap<>();

    public <T> AddressIndex(List<T> points, Function<T, CivicAddress> address, Function<T, Position> position) {
        positions = points.stream().map(position).toList();
        Map<String, @Nullable String[]> texts = new HashMap<>();
        for (int i = 0; i < points.size(); i++) {
            for (Map.Entry<String, String> field :
                    CivicKeys.fields(address.apply(points.get(i))).entrySet()) {
                texts.computeIfAbsent(field.getKey(), name -> new String[points.size()])[i] = field.getValue();
            }
        }
        texts.forEach((field, values) -> columns.put(field, new Column(field, values)));
        boolean hasLocalities = CivicKeys.LOCALITY.stream().anyMatch(columns::containsKey);
        columns.forEach((field, column) -> {
            if (hasLocalities ? CivicKeys.LOCALITY.contains(field) : field.equals(CivicKeys.STREET)) {
                postings.put(field, column.postings());
            }
        });
    }

    /** Empty if the layer is about another country. */
    Optional<AddressMatch> match(Map<String, String> keys) {
        Column countries = columns.get(CivicKeys.COUNTRY);
        String country = keys.get(CivicKeys.COUNTRY);
        if (countries != null && country != null && !countries.has(country)) {
            return Optional.empty();
        }
        return ORDERS.stream().map(order -> new Search(keys).run(order)).min(AddressMatch.BEST_FIRST);
    }

    private static List<String> order(String... first) {
        return Stream.concat(Stream.of(first), CivicKeys.BY_FINENESS.stream())
                .distinct()
                .filter(field -> !field.equals(CivicKeys.COUNTRY))
                .toList();
    }

    private final class Search {
        private final Map<String, String> keys;
        private final Map<String, Verdict> verdicts = new HashMap<>();
        /** None until a field has matched. */
        private int[] points = {};

        Search(Map<String, String> keys) {
            this.keys = keys;
        }

        AddressMatch run(List<String> order) {
            for (String field : order) {
                String key = keys.get(field);
                if (key != null && !needsStreet(field)) {
                    check(field, key);
                }
            }
            if (keys.containsKey(CivicKeys.COUNTRY) && columns.containsKey(CivicKeys.COUNTRY)) {
                verdicts.put(CivicKeys.COUNTRY, Verdict.VALID);
            }
            int count = Math.min(points.length, MAX_POSITIONS);
            return new AddressMatch(
                    verdicts,
                    IntStream.range(0, count)
                            .mapToObj(i -> positions.get(points[(int) ((long) i * points.length / count)]))
                            .toList());
        }

        /** A house number says nothing without its street, unless the village has no street names. */
        private boolean needsStreet(String field) {
            Column streets = columns.get(CivicKeys.STREET);
            return CivicKeys.BY_FINENESS.indexOf(field) > STREET_LEVEL
                    && verdicts.get(CivicKeys.STREET) != Verdict.VALID
                    && streets != null
                    && streets.isGivenForAny(points);
        }

        private void check(String field, String key) {
            Stream<String> aliases = CivicKeys.TOWN.contains(field) ? CivicKeys.TOWN.stream() : Stream.empty();
            Optional<int[]> narrowed = Stream.concat(Stream.of(field), aliases)
                    .distinct()
                    .map(name -> narrow(name, key))
                    .filter(found -> found.length > 0)
                    .findFirst();
            Column own = columns.get(field);
            if (narrowed.isPresent()) {
                points = narrowed.get();
                verdicts.put(field, Verdict.VALID);
            } else if (own != null && (points.length == 0 ? postings.containsKey(field) : own.isGivenForAny(points))) {
                verdicts.put(field, Verdict.INVALID);
            }
        }

        private int[] narrow(String field, String key) {
            if (points.length > 0) {
                Column column = columns.get(field);
                return column == null ? new int[0] : column.filter(points, key);
            }
            int[] found = postings.getOrDefault(field, Map.of()).getOrDefault(key, new int[0]);
            Column countries = columns.get(CivicKeys.COUNTRY);
            String country = keys.get(CivicKeys.COUNTRY);
            return countries == null || country == null ? found : countries.filter(found, country);
        }
    }
}
