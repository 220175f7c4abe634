package org.beacon112.protocol.held;

import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.ecall.MsdException;
import org.beacon112.protocol.ecall.MsdXml;
import org.beacon112.protocol.location.Gml;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/** Reads HELD messages. Every method throws {@link HeldException} with the code that the fault calls for. */
public final class HeldReader {
    public static final int MAX_BYTES = 128 * 1024;

    private static final int MAX_IDENTIFIERS = 8;
    private static final int MAX_TIME_DIGITS = 9;
    private static final List<String> PORTS = List.of("udpport", "tcpport", "sctpport", "dccpport");

    private HeldReader() {}

    /** The root of a request. */
    public static XmlElement parse(byte[] body) {
        if (body.length > MAX_BYTES) {
            throw new HeldException(
                    HeldError.REQUEST_ERROR, "the request is larger than the limit of " + MAX_BYTES + " bytes");
        }
        XmlElement root;
        try {
            root = XmlReader.readStrictly(body);
        } catch (XmlException e) {
            throw new HeldException(HeldError.XML_ERROR, String.valueOf(e.getMessage()));
        }
        if (!root.is("locationRequest")) {
            throw new HeldException(HeldError.UNSUPPORTED_MESSAGE, "the document is not a locationRequest");
        }
        return root;
    }

    public static HeldRequest request(XmlElement root, Identities identities) {
        Optional<XmlElement> type = root.child("locationType");
        List<LocationType> types = types(type.map(XmlElement::text).orElse(""));
        String exact = type.flatMap(element -> element.attribute("exact")).orElse("false");
        if (!exact.matches("(?i)true|false|1|0")) {
            throw new HeldException(HeldError.XML_ERROR, "exact is neither true nor false");
        }
        String time = root.attribute("responseTime").orElse("");
        return new HeldRequest(
                types,
                !types.isEmpty() && exact.matches("(?i)true|1"),
                responseTime(time),
                time.equalsIgnoreCase("emergencyRouting"),
                root.child("device").map(device -> devices(device, identities)).orElse(List.of()),
                root.child("locationURI").map(XmlElement::text).orElse(null),
                root.child("requestRoutingInformation")
                        .map(routing -> routing.attribute("service")
                                .flatMap(ServiceUrn::parse)
                                .orElse(ServiceUrn.SOS))
                        .orElse(null));
    }

    /** What a provider pushes (NG112-CH, 7.4). One impossible shape refuses the whole. */
    public static Presence pushed(XmlElement root) {
        try {
            Gml.check(root);
            if (MsdXml.read(root).isEmpty() && root.find("ECallMessage").isPresent()) {
                throw new HeldException(HeldError.REQUEST_ERROR, "the ECallMessage holds no msdStructure");
            }
        } catch (XmlException | MsdException e) {
            throw new HeldException(HeldError.REQUEST_ERROR, String.valueOf(e.getMessage()));
        }
        Presence presence = Presence.read(root);
        if (presence.isEmpty()) {
            throw new HeldException(
                    HeldError.REQUEST_ERROR, "the request holds neither a location nor an eCall's data");
        }
        return presence;
    }

    /**
     * The root of another server's answer; empty if that server does not know the device. Its own words stay out of
     * the exception, since they may quote a location.
     */
    public static Optional<XmlElement> answer(byte[] body, String server) {
        XmlElement root;
        try {
            root = XmlReader.read(body);
        } catch (XmlException e) {
            throw new HeldException(
                    HeldError.GENERAL_LIS_ERROR, "the answer of " + server + " cannot be read: " + e.getMessage());
        }
        if (root.is("error")) {
            HeldError error = HeldError.of(root.attribute("code").orElse(""));
            if (error == HeldError.LOCATION_UNKNOWN || error == HeldError.NOT_LOCATABLE) {
                return Optional.empty();
            }
            throw new HeldException(error, server + " answered " + error.code());
        }
        // NG112-CH, figure 25, answers with a locationRequest.
        if (Stream.of("locationResponse", "presence", "locationRequest").noneMatch(root::is)) {
            throw new HeldException(
                    HeldError.GENERAL_LIS_ERROR, "the answer of " + server + " is neither HELD nor PIDF-LO");
        }
        return Optional.of(root);
    }

    private static List<LocationType> types(String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("any")) {
            return List.of();
        }
        return Stream.of(text.split("\\s+"))
                .map(token -> Stream.of(LocationType.values())
                        .filter(type -> type.token().equalsIgnoreCase(token))
                        .findFirst()
                        .orElseThrow(() -> new HeldException(
                                HeldError.XML_ERROR,
                                "locationType is neither any nor a list of geodetic, civic and locationURI")))
                .distinct()
                .toList();
    }

    private static @Nullable Duration responseTime(String text) {
        if (text.matches("(?i)|emergencyRouting|emergencyDispatch")) {
            return null;
        }
        if (!text.matches("\\+?\\d+")) {
            throw new HeldException(
                    HeldError.XML_ERROR,
                    "responseTime is neither milliseconds, emergencyRouting nor emergencyDispatch");
        }
        return text.length() > MAX_TIME_DIGITS ? null : Duration.ofMillis(Long.parseLong(text));
    }

    private static List<Identity> devices(XmlElement device, Identities identities) {
        Map<String, Identity> found = new LinkedHashMap<>();
        for (XmlElement child : device.children()) {
            if (Identities.isKind(child.name())) {
                Identity identity = identities
                        .of(child.name(), child.text())
                        .map(plain -> child.is("ip") ? withPort(plain, device) : plain)
                        .orElseThrow(() -> new HeldException(
                                HeldError.BAD_IDENTIFIER,
                                "the device's " + child.name() + " is malformed, or names no one device"));
                found.putIfAbsent(identity.key(), identity);
            }
        }
        if (found.isEmpty() || found.size() > MAX_IDENTIFIERS) {
            throw new HeldException(
                    HeldError.BAD_IDENTIFIER,
                    "the device needs 1 to " + MAX_IDENTIFIERS + " identifiers of RFC 6155, such as uri");
        }
        return found.values().stream()
                .sorted(Comparator.comparing(identity -> !identity.isNumber()))
                .toList();
    }

    /** Behind a NAT, the port tells devices apart (RFC 6155, 3.3). */
    private static Identity withPort(Identity ip, XmlElement device) {
        for (String name : PORTS) {
            Optional<String> port = device.child(name).map(XmlElement::text);
            if (port.isPresent()) {
                if (!port.get().matches("\\d{1,5}")) {
                    throw new HeldException(HeldError.BAD_IDENTIFIER, "the device's " + name + " is not a port number");
                }
                return Identity.ofKey(ip.key() + " " + name + ":" + Integer.parseInt(port.get()));
            }
        }
        return ip;
    }
}
