package org.beacon112.cli.chat;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;

/** Reads typed numbers. A fault is an {@link IllegalArgumentException} that names the value. */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,2})?");
    private static final int MAX_RADIUS_METRES = 1_000_000;
    private static final int MAX_SECONDS = 86_400;

    private Numbers() {}

    static Location location(String lat, String lon, @Nullable String radius) {
        Position centre = new Position(decimal("latitude", lat), decimal("longitude", lon));
        double metres = radius == null ? 0 : within("radius", radius, 0, MAX_RADIUS_METRES, "metres");
        Shape shape = metres == 0 ? new Shape.Point(centre) : new Shape.Circle(centre, metres);
        return new Location(shape, null, "Manual", Instant.now().truncatedTo(ChronoUnit.MILLIS), null);
    }

    public static Duration seconds(String name, String text, double least) {
        return Duration.ofMillis(Math.round(1000 * within(name, text, least, MAX_SECONDS, "seconds")));
    }

    private static double within(String name, String text, double least, int most, String unit) {
        double value = decimal(name, text);
        if (value < least || value > most) {
            String from = least == 0 ? "0" : String.valueOf(least);
            throw new IllegalArgumentException(
                    name + " " + text + " is not between " + from + " and " + most + " " + unit);
        }
        return value;
    }

    private static double decimal(String name, String text) {
        // Web pages set a typographic minus.
        String plain = text.strip().replace('−', '-');
        if (!DECIMAL.matcher(plain).matches()) {
            throw new IllegalArgumentException(name + " '" + text + "' is not a number such as 12 or -8.54");
        }
        return Double.parseDouble(plain);
    }
}
