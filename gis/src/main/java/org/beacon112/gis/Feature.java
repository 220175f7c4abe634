package org.beacon112.gis;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.geom.Geometry;

/**
 * A geometry with its attributes, as a file has it.
 *
 * @param number its place in the file, from 1
 * @param label how messages refer to it: {@code feature 3 (Uri)}, {@code line 12}
 * @param properties values as text, in the file's order; empty where null or blank
 * @param geometry in the file's coordinates, without heights: a point, or a multi-polygon whose rings are closed but
 *     may be invalid, and which is empty if the feature has no geometry
 * @param repairs what had to be changed to read it
 */
public record Feature(
        int number, String label, Map<String, String> properties, Geometry geometry, List<String> repairs) {
    /** Longer than any value that routing accepts. */
    private static final int MAX_VALUE_LENGTH = 4000;

    private static final int MAX_LABEL_LENGTH = 60;

    static String label(String place, Map<String, String> properties) {
        return place
                + properties.entrySet().stream()
                        .filter(property -> property.getKey().equalsIgnoreCase("name"))
                        .map(Map.Entry::getValue)
                        .filter(name -> !name.isEmpty() && name.length() <= MAX_LABEL_LENGTH)
                        .findFirst()
                        .map(name -> " (" + name + ")")
                        .orElse("");
    }

    /** Text without the differences that one cannot see. */
    static String tidy(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isInvisible(text.charAt(start))) {
            start++;
        }
        while (start < end && isInvisible(text.charAt(end - 1))) {
            end--;
        }
        return Normalizer.normalize(
                text.substring(start, Math.min(end, start + MAX_VALUE_LENGTH)), Normalizer.Form.NFC);
    }

    private static boolean isInvisible(char c) {
        return c <= ' ' || Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT;
    }
}
