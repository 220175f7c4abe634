package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Boundaries and locations in a few words. An address is written {@code A3=Bern;PC=3011}. */
final class Fixtures {
    private static final AtomicInteger NUMBER = new AtomicInteger();

    private Fixtures() {}

    /** A name with a colon is its own URI. */
    static Mapping mapping(String name, String service) {
        String uri = name.contains(":") ? name : "sip:" + name + "@example.org";
        return new Mapping(
                new ServiceUrn("urn:service:" + service),
                uri,
                name,
                "112",
                "test/" + NUMBER.incrementAndGet(),
                Instant.EPOCH);
    }

    static Boundary square(String name, String service, double west, double south, double size) {
        return Boundary.of(
                1,
                mapping(name, service),
                new GeometryFactory().toGeometry(new Envelope(west, west + size, south, south + size)));
    }

    static Boundary square(String name, double west, double south, double size) {
        return square(name, "sos", west, south, size);
    }

    static Boundary area(String name, String wkt) throws ParseException {
        return Boundary.of(1, mapping(name, "sos"), new WKTReader().read(wkt));
    }

    static Boundary civic(String name, String elements) {
        return Boundary.of(1, mapping(name, "sos"), null, address(elements));
    }

    static CivicAddress address(String elements) {
        return new CivicAddress(Stream.of(elements.split(";", -1))
                .map(element -> element.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    }

    static Layer layer(String name, Boundary... boundaries) {
        return new Layer(name, 1, Instant.EPOCH, "admin", List.of(boundaries));
    }

    static Location at(double lat, double lon) {
        return Location.of(new Shape.Point(new Position(lat, lon)));
    }

    static Location at(String elements) {
        return new Location(null, address(elements), null, null, null);
    }

    static String point(String pos) {
        return "<Point><pos>" + pos + "</pos></Point>";
    }

    static String civicAddress(String elements) {
        return "<civicAddress>" + elements.replaceAll("(\\w+)=([^;]*);?", "<$1>$2</$1>") + "</civicAddress>";
    }

    /** @param start the root's name and attributes */
    static String query(String start, String location, String service) {
        return "<" + start + ">" + (location.isEmpty() ? "" : "<location id='here'>" + location + "</location>")
                + (service.isEmpty() ? "" : "<service>urn:service:" + service + "</service>") + "</"
                + start.split(" ", -1)[0] + ">";
    }

    /** An attribute of each such element, or with none its text. */
    static List<String> all(XmlElement root, String element, String... attribute) {
        return root.findAll(found -> found.is(element)).stream()
                .map(found -> attribute.length == 0
                        ? found.text()
                        : found.attribute(attribute[0]).orElseThrow())
                .toList();
    }

    /** The first display name; or the error, or where a redirect leads. */
    static String outcome(XmlElement answer) {
        return switch (answer.name()) {
            case "errors" -> answer.children().get(0).name();
            case "redirect" -> "to " + answer.attribute("target").orElseThrow();
            case "findServiceResponse" -> all(answer, "displayName").get(0);
            default -> answer.child("serviceList").orElseThrow().text().replace("urn:service:", "");
        };
    }
}
