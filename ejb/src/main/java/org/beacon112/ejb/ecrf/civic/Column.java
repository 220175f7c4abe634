package org.beacon112.ejb.ecrf.civic;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One element of all the address points of a layer, as numbers that stand for its folded values. */
final class Column {
    private static final int ABSENT = 0;

    private final Map<String, Integer> ids = new HashMap<>();
    private final int[] values;

    /** @param texts the element of each point, or null where it has none */
    Column(String field, @Nullable String[] texts) {
        Map<String, Integer> seen = new HashMap<>();
        values = new int[texts.length];
        for (int point = 0; point < texts.length; point++) {
            if (texts[point] != null) {
                values[point] = seen.computeIfAbsent(texts[point], text -> id(CivicKeys.fold(field, text)));
            }
        }
    }

    boolean has(String key) {
        return ids.containsKey(key);
    }

    boolean isGivenForAny(int[] points) {
        return IntStream.of(points).anyMatch(point -> values[point] != ABSENT);
    }

    /** Those of the points that have this value. */
    int[] filter(int[] points, String key) {
        int id = ids.getOrDefault(key, -1);
        return IntStream.of(points).filter(point -> values[point] == id).toArray();
    }

    /** The points that have each value. */
    Map<String, int[]> postings() {
        int[] counts = new int[ids.size() + 1];
        for (int id : values) {
            counts[id]++;
        }
        int[][] points = new int[counts.length][];
        Arrays.setAll(points, id -> new int[counts[id]]);
        for (int point = values.length - 1; point >= 0; point--) {
            points[values[point]][--counts[values[point]]] = point;
        }
        Map<String, int[]> postings = new HashMap<>();
        ids.forEach((key, id) -> postings.put(key, points[id]));
        return postings;
    }

    private int id(String key) {
        return key.isEmpty() ? ABSENT : ids.computeIfAbsent(key, unknown -> ids.size() + 1);
    }
}
