package org.beacon112.protocol.event;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.xml.XmlElement;

/** A device's locations at one time, best first, and the document that they were read from. */
public record Sighting(List<Location> locations, XmlElement document) {
    public static final Sighting NONE = new Sighting(List.of(), new XmlElement("presence", Map.of(), "", List.of()));

    List<Location> geodetic() {
        return locations.stream().filter(location -> location.shape() != null).toList();
    }

    /** Of the first element with that local name. */
    Optional<String> value(String element) {
        return document.find(element).map(XmlElement::text);
    }
}
