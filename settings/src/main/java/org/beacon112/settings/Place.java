package org.beacon112.settings;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A circle on the map, written {@code latitude longitude [radius]} in degrees and metres. */
public record Place(double lat, double lon, double radius) {
    private static final String NUMBER = "(-?\\d{1,7}(?:\\.\\d{1,15})?)";
    private static final Pattern FORM = Pattern.compile(NUMBER + "[, ]+" + NUMBER + "(?:[, ]+" + NUMBER + ")?");

    public Place {
        Type.require(Math.abs(lat) <= 90 && Math.abs(lon) <= 180 && radius >= 0);
    }

    /** @throws IllegalArgumentException if the text is no place */
    public static Place parse(String text) {
        Matcher parts = Type.groups(FORM, text);
        return new Place(
                Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(2)),
                parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3)));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.6f %.6f %.0f", lat, lon, radius);
    }
}
