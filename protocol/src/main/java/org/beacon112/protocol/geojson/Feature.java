package org.beacon112.protocol.geojson;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.MultiPolygon;

/**
 * An area with its attributes, as a file has it.
 *
 * @param number its place in the file, from 1
 * @param properties the values that are not null, blank or nested, as text
 * @param geometry in WGS 84, with closed rings that may yet be invalid
 * @param repairs what had to be changed to read it
 */
public record Feature(int number, Map<String, String> properties, MultiPolygon geometry, List<String> repairs) {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s\\p{Z}_-]+");
    private static final int MAX_LABEL_LENGTH = 60;

    public Feature {
        properties = Collections.unmodifiableMap(new LinkedHashMap<>(properties));
        repairs = List.copyOf(repairs);
    }

    /** The property of that name; failing that, one that differs only in letter case, blanks, _ or -. */
    public Optional<String> property(String name) {
        return property(properties, name);
    }

    /** How messages refer to it: {@code feature 3 (Uri)}. */
    public String label() {
        return label(number, properties);
    }

    static String label(int number, Map<String, String> properties) {
        return "feature " + number
                + property(properties, "name")
                        .filter(name -> name.length() <= MAX_LABEL_LENGTH)
                        .map(name -> " (" + name + ")")
                        .orElse("");
    }

    private static Optional<String> property(Map<String, String> properties, String name) {
        return Optional.ofNullable(properties.get(name))
                .or(() -> properties.entrySet().stream()
                        .filter(entry -> SEPARATORS
                                .matcher(entry.getKey())
                                .replaceAll("")
                                .equalsIgnoreCase(name))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }
}
