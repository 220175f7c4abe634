package org.beacon112.gis.crs;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A node of well-known text: {@code UNIT["metre", 1, AUTHORITY["EPSG", "9001"]]}. */
record Wkt(String keyword, List<String> values, List<Wkt> children) {
    private static final int MAX_DEPTH = 16;
    private static final Pattern TOKEN =
            Pattern.compile("[\\s,]*+(?:(\\w++)\\s*+[\\[(]|((?:\"[^\"]*+\"){1,20}+|[\\w.:+-]++)|[\\])])");

    /** The first whole node. ESRI writes a vertical system after it. */
    static Optional<Wkt> parse(String text) {
        Deque<Wkt> open = new ArrayDeque<>();
        Matcher token = TOKEN.matcher(text);
        while (open.size() <= MAX_DEPTH && token.lookingAt()) {
            if (token.group(1) != null) {
                open.push(new Wkt(token.group(1).toUpperCase(Locale.ROOT), new ArrayList<>(), new ArrayList<>()));
            } else if (open.isEmpty()) {
                break;
            } else if (token.group(2) != null) {
                open.element().values.add(token.group(2).replace("\"", ""));
            } else if (open.size() == 1) {
                return Optional.of(open.pop());
            } else {
                Wkt closed = open.pop();
                open.element().children.add(closed);
            }
            token.region(token.end(), text.length());
        }
        return Optional.empty();
    }

    String name() {
        return values.isEmpty() ? "" : values.get(0);
    }

    /** NaN if there is none. */
    double number(int index) {
        try {
            return index < values.size() ? Double.parseDouble(values.get(index)) : Double.NaN;
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    Stream<Wkt> all(String wanted) {
        return children.stream().filter(child -> child.keyword.equals(wanted));
    }

    /** The child of that keyword, or an empty node. */
    Wkt child(String wanted) {
        return all(wanted).findFirst().orElseGet(() -> new Wkt(wanted, List.of(), List.of()));
    }

    /** Without the vertical part of a compound system. */
    Wkt horizontal() {
        return keyword.startsWith("COMP") && !children.isEmpty() ? children.get(0) : this;
    }

    /** The geographic system: this one, or the one that it projects. */
    Wkt geographic() {
        return keyword.equals("GEOGCS") ? this : child("GEOGCS");
    }

    Optional<String> epsgCode() {
        return Stream.concat(all("AUTHORITY"), all("ID"))
                .filter(id -> id.name().equalsIgnoreCase("EPSG") && id.values.size() > 1)
                .map(id -> id.values.get(1))
                .findFirst();
    }
}
