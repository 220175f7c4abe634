package org.beacon112.ejb.ecrf.imports;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.gis.Feature;

/** The values of the feature at hand, found by names that may differ in letter case, accents and punctuation. */
final class Columns {
    private static final int MAX_SEEN = 2000;
    private static final int MAX_LISTED = 40;
    /** As spreadsheets and databases export whole numbers: {@code 3011.0}, {@code ="0123"}. */
    private static final Pattern WHOLE_NUMBER = Pattern.compile("(\\d+)\\.0+|=\"(\\d+)\"");

    private final Set<String> seen = new LinkedHashSet<>();
    private final Map<String, Optional<String>> resolved = new HashMap<>();
    private Map<String, String> values = Map.of();

    void next(Feature feature) {
        if (!feature.properties().keySet().equals(values.keySet())) {
            resolved.clear();
            if (seen.size() < MAX_SEEN) {
                seen.addAll(feature.properties().keySet());
            }
        }
        values = feature.properties();
    }

    /** The column's name as this feature spells it. */
    Optional<String> find(String name) {
        return resolved.computeIfAbsent(name, wanted -> find(wanted, values.keySet()));
    }

    /** Empty if the column is blank or missing. */
    String value(String name) {
        String value = find(name).map(values::get).orElse("");
        return WHOLE_NUMBER.matcher(value).matches()
                ? WHOLE_NUMBER.matcher(value).replaceFirst("$1$2")
                : value;
    }

    /** Whether any feature so far had it. */
    boolean wasSeen(String name) {
        return find(name, seen).isPresent();
    }

    String listOwn() {
        return list(values.keySet());
    }

    String listSeen() {
        return list(seen);
    }

    private static Optional<String> find(String wanted, Set<String> names) {
        if (names.contains(wanted)) {
            return Optional.of(wanted);
        }
        String key = key(wanted);
        return names.stream().filter(name -> key(name).equals(key)).findFirst();
    }

    private static String key(String name) {
        return Texts.slug(name).replace("-", "");
    }

    private static String list(Set<String> names) {
        return names.isEmpty() ? "none" : names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "));
    }
}
