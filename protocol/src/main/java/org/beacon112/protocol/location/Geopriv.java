package org.beacon112.protocol.location;

import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.xml.XmlElement;

/**
 * A location as a PIDF-LO holds it (RFC 4119, 2.2).
 *
 * @param id of its tuple or device; may be empty
 * @param device whether the handset found it, and not the network (RFC 5491, 3)
 * @param details the elements that say more than the location holds: shapes with an altitude, {@code confidence},
 *     {@code Dynamic}, {@code usage-rules}, {@code provided-by} and the device's id
 */
public record Geopriv(Location location, String id, boolean device, List<XmlElement> details) {
    public Geopriv {
        details = List.copyOf(details);
    }

    public static Geopriv of(Location location) {
        return new Geopriv(location, "", Location.AML.equals(location.source()), List.of());
    }

    /** With the wanted forms alone; empty if it has neither. */
    public Optional<Geopriv> only(boolean geodetic, boolean civic) {
        Location rest = new Location(
                geodetic ? location.shape() : null,
                civic ? location.civic() : null,
                location.method(),
                location.timestamp(),
                geodetic ? location.confidence() : null,
                location.source(),
                location.provider());
        return rest.shape() == null && rest.civic() == null
                ? Optional.empty()
                : Optional.of(new Geopriv(rest, id, device, details));
    }

    public Optional<XmlElement> detail(String name) {
        return details.stream().filter(detail -> detail.is(name)).findFirst();
    }
}
