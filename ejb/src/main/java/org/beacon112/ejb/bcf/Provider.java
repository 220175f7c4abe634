package org.beacon112.ejb.bcf;

import java.util.Optional;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.Place;
import org.jspecify.annotations.Nullable;

/**
 * A voice or app provider, or a peer network, that the operator has listed.
 *
 * @param trunk the SIP URI that takes requests to its callers
 */
public record Provider(
        String id, @Nullable Place place, @Nullable String trunk) {
    /** Tells the elements behind a BCF, on whichever node, the provider of a request. The BCF alone writes it. */
    public static final String HEADER = "Beacon112-Provider";

    private static final String PLACE = "default-location";
    private static final int MAX_ID = 40;

    /** The provider that a request is marked with. The mark holds no trunk. */
    public static Optional<Provider> marked(Headers headers) {
        return headers.first(HEADER)
                .map(HeaderValue::parse)
                .filter(mark -> isId(mark.value()))
                .map(mark -> new Provider(
                        mark.value(),
                        mark.parameter(PLACE).flatMap(Provider::place).orElse(null),
                        null));
    }

    /** The value of {@link #HEADER}. */
    public String mark() {
        return place == null ? id : id + ";" + PLACE + "=\"" + place + "\"";
    }

    public Optional<Location> defaultLocation() {
        return Optional.ofNullable(place).map(known -> {
            Position centre = new Position(known.lat(), known.lon());
            return Location.of(
                    known.radius() == 0 ? new Shape.Point(centre) : new Shape.Circle(centre, known.radius()));
        });
    }

    private static boolean isId(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c != '-' && (c < 'a' || c > 'z') && (c < '0' || c > '9')) {
                return false;
            }
        }
        return !text.isEmpty() && text.length() <= MAX_ID;
    }

    private static Optional<Place> place(String text) {
        try {
            return Optional.of(Place.parse(text));
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }
}
