package org.beacon112.protocol.lost;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlWriter;

/**
 * Writes one server's LoST answers (RFC 5222). Each is on one line, has no text between elements, and gives every
 * mapping a display name: Kamailio's client hangs or crashes otherwise.
 */
public final class LostWriter {
    public static final String MEDIA_TYPE = "application/lost+xml";

    private static final String NAMESPACE = "urn:ietf:params:xml:ns:lost1";
    private static final Pattern SERVER_NAME = Pattern.compile("(?:[a-zA-Z0-9-]++\\.)++[a-zA-Z0-9]++");
    private static final int MAX_NAME_LENGTH = 255;

    private final String source;

    /** @param domain the server's name; one that the schema would refuse, such as localhost, gets {@code .invalid} */
    public LostWriter(String domain) {
        source = isServerName(domain) ? domain : domain + ".invalid";
    }

    public byte[] write(FindServiceResponse response) {
        FindService query = response.query();
        XmlWriter out = new XmlWriter().start("findServiceResponse").attribute("xmlns", NAMESPACE);
        response.mappings().forEach(mapping -> write(mapping, response.expires(), out));
        ServiceUrn served = response.mappings().get(0).service();
        if (!served.equals(query.service())) {
            out.start("warnings").attribute("source", source).start("serviceSubstitution");
            message(served + " stands in for " + query.service(), out).end().end();
        }
        out.start("path");
        Stream.concat(query.path().stream(), Stream.of(source))
                .forEach(server -> out.start("via").attribute("source", server).end());
        out.end();
        if (query.locationId() != null) {
            out.start("locationUsed").attribute("id", query.locationId());
        }
        return out.finish();
    }

    public byte[] write(LostException failure) {
        XmlWriter out =
                new XmlWriter().start("errors").attribute("xmlns", NAMESPACE).attribute("source", source);
        out.start(failure.error().element());
        if (failure.error() == LostError.LOCATION_PROFILE_UNRECOGNIZED) {
            out.attribute("unsupportedProfiles", failure.unsupportedProfiles());
        }
        return message(String.valueOf(failure.getMessage()), out).finish();
    }

    static boolean isServerName(String name) {
        return name.length() <= MAX_NAME_LENGTH && SERVER_NAME.matcher(name).matches();
    }

    private void write(Mapping mapping, Instant expires, XmlWriter out) {
        out.start("mapping")
                .attribute("expires", expires.truncatedTo(ChronoUnit.SECONDS).toString())
                .attribute(
                        "lastUpdated",
                        mapping.lastUpdated().truncatedTo(ChronoUnit.MILLIS).toString())
                .attribute("source", source)
                .attribute("sourceId", mapping.sourceId());
        // A layer does not say which language its names are in.
        out.start("displayName")
                .attribute("xml:lang", "und")
                .text(mapping.displayName())
                .end();
        out.element("service", mapping.service().toString()).element("uri", mapping.uri());
        if (mapping.serviceNumber() != null) {
            out.element("serviceNumber", mapping.serviceNumber());
        }
        out.end();
    }

    private static XmlWriter message(String message, XmlWriter out) {
        return out.attribute("message", message).attribute("xml:lang", "en");
    }
}
