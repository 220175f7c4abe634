package org.beacon112.protocol.location;

import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where someone is: a shape, an address, or both.
 *
 * @param method how it was found, such as GPS or Cell
 * @param confidence the chance, in percent, that the shape holds the caller (RFC 7459)
 */
public record Location(
        @Nullable Shape shape,
        @Nullable CivicAddress civic,
        @Nullable String method,
        @Nullable Instant timestamp,
        @Nullable Integer confidence) {

    public static Location of(Shape shape) {
        return new Location(shape, null, null, null, null);
    }

    /** Natural text on one line, such as {@code 47.37700 N, 8.54000 E, within 25 m}. */
    public String describe() {
        String address = civic == null ? "" : civic.describe();
        if (shape == null) {
            return address.isEmpty() ? "unknown" : address;
        }
        Position centre = shape.centre();
        String place = String.format(
                Locale.ROOT,
                "%.5f %s, %.5f %s",
                Math.abs(centre.lat()),
                centre.lat() < 0 ? "S" : "N",
                Math.abs(centre.lon()),
                centre.lon() < 0 ? "W" : "E");
        long metres = (long) Math.ceil(shape.uncertaintyMetres());
        String within = metres == 0 ? place : place + ", within " + metres + " m";
        return address.isEmpty() ? within : address + " (" + within + ")";
    }
}
