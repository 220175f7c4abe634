package org.beacon112.protocol.location;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Where someone is: a shape, an address, or both.
 *
 * @param method how it was found, such as GPS or Cell
 * @param confidence the chance, in percent, that the shape holds the caller (RFC 7459)
 * @param source one of {@link #SOURCES}, as NG112-CH marks a location by the id of its tuple or device
 * @param provider the name of the organisation that supplied it
 */
public record Location(
        @Nullable Shape shape,
        @Nullable CivicAddress civic,
        @Nullable String method,
        @Nullable Instant timestamp,
        @Nullable Integer confidence,
        @Nullable String source,
        @Nullable String provider) {
    public static final String WIRE_LINE = "WireLine";
    public static final String WIRE_LESS = "WireLess";
    public static final String AML = "AML";
    public static final String ECALL = "eCall";
    public static final List<String> SOURCES = List.of(WIRE_LINE, WIRE_LESS, AML, ECALL);

    public Location(
            @Nullable Shape shape,
            @Nullable CivicAddress civic,
            @Nullable String method,
            @Nullable Instant timestamp,
            @Nullable Integer confidence) {
        this(shape, civic, method, timestamp, confidence, null, null);
    }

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
