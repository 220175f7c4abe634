package org.beacon112.protocol.lost;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Gml;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;

/** Reads LoST queries (RFC 5222), as leniently as PIDF-LO. */
public final class LostReader {
    private static final String GEODETIC = "geodetic-2d";
    private static final String CIVIC = "civic";
    private static final int MAX_PATH = 32;
    private static final Pattern NMTOKEN = Pattern.compile("[\\w.:-]{1,100}");

    private LostReader() {}

    public static FindService findService(byte[] document) throws LostException {
        XmlElement root;
        try {
            root = XmlReader.read(document);
        } catch (XmlException e) {
            throw new LostException(LostError.BAD_REQUEST, String.valueOf(e.getMessage()));
        }
        if (!root.is("findService")) {
            throw new LostException(LostError.BAD_REQUEST, "this server answers findService, not " + root.name());
        }
        XmlElement location = firstUnderstood(root.children("location"));
        return new FindService(location.attribute("id").orElse(null), location(location), service(root), path(root));
    }

    /** RFC 5222, 12.1, rules 7 and 8. */
    private static XmlElement firstUnderstood(List<XmlElement> locations) throws LostException {
        if (locations.isEmpty()) {
            throw new LostException(LostError.BAD_REQUEST, "findService has no location element");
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
        return location.attribute("profile").orElse("").toLowerCase(Locale.ROOT);
    }

    private static ServiceUrn service(XmlElement root) throws LostException {
        String service = root.child("service").map(XmlElement::text).orElse("");
        if (service.isEmpty()) {
            throw new LostException(LostError.BAD_REQUEST, "findService names no service, such as urn:service:sos");
        }
        return ServiceUrn.parse(service)
                .orElseThrow(() -> new LostException(
                        LostError.SERVICE_NOT_IMPLEMENTED, "the service is no service URN, such as urn:service:sos"));
    }

    private static List<String> path(XmlElement root) throws LostException {
        List<XmlElement> vias =
                root.child("path").map(path -> path.children("via")).orElse(List.of());
        if (vias.size() > MAX_PATH) {
            throw new LostException(
                    LostError.BAD_REQUEST, "the path is longer than the limit of " + MAX_PATH + " servers");
        }
        return vias.stream()
                .flatMap(via -> via.attribute("source").stream())
                .filter(LostWriter::isServerName)
                .toList();
    }
}
