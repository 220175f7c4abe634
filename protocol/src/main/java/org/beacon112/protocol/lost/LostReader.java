package org.beacon112.protocol.lost;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Gml;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostRequest.GetServiceBoundary;
import org.beacon112.protocol.lost.LostRequest.ListServices;
import org.beacon112.protocol.lost.LostRequest.ListServicesByLocation;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;

/** Reads LoST queries (RFC 5222), as leniently as PIDF-LO. */
public final class LostReader {
    static final String GEODETIC = "geodetic-2d";
    static final String CIVIC = "civic";
    static final int MAX_PATH = 32;

    /** In no RFC, but Kamailio can send it. */
    private static final String GEODETIC_3D = "geodetic-3d";

    private static final Pattern NMTOKEN = Pattern.compile("[\\w.:-]{1,100}");

    private LostReader() {}

    public static LostRequest read(byte[] document) throws LostException {
        XmlElement root;
        try {
            root = XmlReader.read(document);
        } catch (XmlException e) {
            throw badRequest(String.valueOf(e.getMessage()));
        }
        return switch (root.name().toLowerCase(Locale.ROOT)) {
            case "findservice" -> findService(root);
            case "listservicesbylocation" -> listServicesByLocation(root);
            case "listservices" -> new ListServices(service(root).orElse(null), path(root));
            case "getserviceboundary" ->
                new GetServiceBoundary(
                        root.attribute("key").orElseThrow(() -> badRequest("getServiceBoundary has no key")));
            default ->
                throw badRequest(
                        "the query is none of findService, getServiceBoundary, listServices and listServicesByLocation");
        };
    }

    private static FindService findService(XmlElement root) throws LostException {
        XmlElement location = firstUnderstood(root.children("location"));
        return new FindService(
                location.attribute("id").orElse(null),
                location(location),
                service(root).orElseThrow(() -> badRequest("findService names no service, such as urn:service:sos")),
                path(root),
                flag(root, "recursive", false),
                flag(root, "validateLocation", false),
                root.attribute("serviceBoundary").orElse("").equalsIgnoreCase("value"));
    }

    /** Here the schema makes recursion the default. */
    private static ListServicesByLocation listServicesByLocation(XmlElement root) throws LostException {
        XmlElement location = firstUnderstood(root.children("location"));
        return new ListServicesByLocation(
                location.attribute("id").orElse(null),
                location(location),
                service(root).orElse(null),
                path(root),
                flag(root, "recursive", true));
    }

    /** RFC 5222, 12.1, rules 7 and 8. */
    private static XmlElement firstUnderstood(List<XmlElement> locations) throws LostException {
        if (locations.isEmpty()) {
            throw badRequest("the query has no location element");
        }
        for (XmlElement location : locations) {
            if (List.of(GEODETIC, CIVIC, "").contains(profile(location))) {
                return location;
            }
        }
        String profiles = locations.stream()
                .map(location -> location.attribute("profile")
                        .filter(NMTOKEN.asMatchPredicate())
                        .orElse("unknown"))
                .distinct()
                .collect(Collectors.joining(" "));
        throw new LostException(
                LostError.LOCATION_PROFILE_UNRECOGNIZED, "use the profile geodetic-2d or civic", profiles);
    }

    private static Location location(XmlElement element) throws LostException {
        String profile = profile(element);
        Shape shape;
        try {
            shape = profile.equals(CIVIC) ? null : Gml.read(element).orElse(null);
        } catch (XmlException e) {
            throw new LostException(LostError.LOCATION_INVALID, String.valueOf(e.getMessage()));
        }
        CivicAddress civic =
                profile.equals(GEODETIC) ? null : CivicAddress.read(element).orElse(null);
        if (shape != null || civic != null) {
            return new Location(shape, civic, null, null, null);
        }
        throw profile.isEmpty()
                ? new LostException(
                        LostError.LOCATION_PROFILE_UNRECOGNIZED, "the location is neither shape nor address")
                : new LostException(LostError.LOCATION_INVALID, "the location holds nothing of the profile " + profile);
    }

    private static String profile(XmlElement location) {
        String profile = location.attribute("profile").orElse("").toLowerCase(Locale.ROOT);
        return profile.equals(GEODETIC_3D) ? GEODETIC : profile;
    }

    private static boolean flag(XmlElement root, String name, boolean fallback) {
        return root.attribute(name)
                .map(value -> value.equals("1") || Boolean.parseBoolean(value))
                .orElse(fallback);
    }

    private static Optional<ServiceUrn> service(XmlElement root) throws LostException {
        String text = root.child("service").map(XmlElement::text).orElse("");
        Optional<ServiceUrn> service = ServiceUrn.parse(text);
        if (service.isEmpty() && !text.isEmpty()) {
            throw new LostException(
                    LostError.SERVICE_NOT_IMPLEMENTED, "the service is no service URN, such as urn:service:sos");
        }
        return service;
    }

    private static List<String> path(XmlElement root) throws LostException {
        List<String> path =
                root.child("path").isEmpty() ? List.of() : vias(root).toList();
        if (path.size() > MAX_PATH) {
            throw badRequest("the path is longer than the limit of " + MAX_PATH + " servers");
        }
        return path;
    }

    static Stream<String> vias(XmlElement root) {
        return root.child("path").stream()
                .flatMap(path -> path.children("via").stream())
                .flatMap(via -> via.attribute("source").stream())
                .filter(ServerNames::isValid);
    }

    private static LostException badRequest(String message) {
        return new LostException(LostError.BAD_REQUEST, message);
    }
}
