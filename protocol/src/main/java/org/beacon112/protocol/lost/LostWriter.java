package org.beacon112.protocol.lost;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.GmlWriter;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostRequest.ByLocation;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostRequest.ListServicesByLocation;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.GetServiceBoundaryResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesByLocationResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes LoST documents (RFC 5222). Each is on one line, has no text between elements, and gives every mapping a
 * display name: Kamailio's client hangs or crashes otherwise.
 */
public final class LostWriter {
    public static final String MEDIA_TYPE = "application/lost+xml";

    private final XmlWriter out = new XmlWriter();

    private LostWriter() {}

    /** A location with both a shape and an address is written as its shape (RFC 5222, 12.1, rule 4). */
    public static byte[] write(ByLocation query) {
        return new LostWriter().query(query);
    }

    public static byte[] write(LostResponse response) {
        return new LostWriter().response(response);
    }

    private byte[] query(ByLocation query) {
        ServiceUrn service;
        if (query instanceof FindService find) {
            root("findService")
                    .attribute("serviceBoundary", find.byValue() ? "value" : "reference")
                    .attribute("validateLocation", String.valueOf(find.validateLocation()));
            service = find.service();
        } else {
            root("listServicesByLocation");
            service = ((ListServicesByLocation) query).service();
        }
        out.attribute("recursive", String.valueOf(query.recursive()));
        out.start("location").attribute("id", Objects.requireNonNullElse(query.locationId(), "location"));
        Location location = query.location();
        if (location.shape() != null) {
            geodetic().write(location.shape());
        } else {
            civic(requireNonNull(location.civic(), "the location is empty"));
        }
        out.end();
        if (service != null) {
            out.element("service", service.toString());
        }
        path(query.path(), null);
        return out.finish();
    }

    private byte[] response(LostResponse response) {
        if (response instanceof FindServiceResponse found) {
            found(found);
        } else if (response instanceof ListServicesResponse list) {
            services("listServicesResponse", list.services());
            path(list.path(), null);
        } else if (response instanceof ListServicesByLocationResponse list) {
            services("listServicesByLocationResponse", list.services());
            path(list.path(), list.locationUsed());
        } else if (response instanceof GetServiceBoundaryResponse boundary) {
            root("getServiceBoundaryResponse");
            boundary(boundary.boundary());
            path(boundary.path(), null);
        } else if (response instanceof Redirect redirect) {
            root("redirect").attribute("target", redirect.target()).attribute("source", redirect.source());
            message("ask " + redirect.target());
        } else if (response instanceof Errors errors) {
            root("errors")
                    .attribute("source", errors.source())
                    .start(errors.error().element());
            if (errors.error() == LostError.LOCATION_PROFILE_UNRECOGNIZED) {
                out.attribute("unsupportedProfiles", errors.unsupportedProfiles());
            }
            message(errors.message());
        }
        return out.finish();
    }

    private void found(FindServiceResponse response) {
        root("findServiceResponse");
        response.mappings().forEach(this::mapping);
        if (response.validation() != null) {
            out.start("locationValidation");
            for (LocationValidation.Verdict verdict : LocationValidation.Verdict.values()) {
                List<String> elements = response.validation().elements(verdict);
                if (!elements.isEmpty()) {
                    out.element(verdict.element(), String.join(" ", elements));
                }
            }
            out.end();
        }
        for (Warning warning : response.warnings()) {
            out.start("warnings").attribute("source", warning.source());
            out.start(warning.kind().element());
            message(warning.message()).end().end();
        }
        path(response.path(), response.locationUsed());
    }

    private void mapping(ServedMapping served) {
        Mapping mapping = served.mapping();
        out.start("mapping")
                .attribute("expires", expires(served.expires()))
                .attribute(
                        "lastUpdated",
                        mapping.lastUpdated().truncatedTo(ChronoUnit.MILLIS).toString())
                .attribute("source", served.source())
                .attribute("sourceId", mapping.sourceId());
        out.start("displayName").attribute("xml:lang", served.language());
        out.text(mapping.displayName()).end();
        out.element("service", mapping.service().toString());
        if (served.boundary() != null) {
            boundary(served.boundary());
        }
        out.element("uri", mapping.uri());
        served.otherUris().forEach(uri -> out.element("uri", uri));
        if (mapping.serviceNumber() != null) {
            out.element("serviceNumber", mapping.serviceNumber());
        }
        out.end();
    }

    private static String expires(Instant expires) {
        if (expires.equals(ServedMapping.NO_CACHE)) {
            return "NO-CACHE";
        }
        return expires.equals(ServedMapping.NO_EXPIRATION)
                ? "NO-EXPIRATION"
                : expires.truncatedTo(ChronoUnit.SECONDS).toString();
    }

    private void boundary(ServiceBoundary boundary) {
        if (boundary instanceof ServiceBoundary.Reference reference) {
            out.start("serviceBoundaryReference")
                    .attribute("source", reference.source())
                    .attribute("key", reference.key());
        } else if (boundary instanceof ServiceBoundary.Geodetic area) {
            out.start("serviceBoundary");
            area.polygons().forEach(geodetic()::write);
        } else if (boundary instanceof ServiceBoundary.Civic civic) {
            out.start("serviceBoundary");
            civic(civic.address());
        }
        out.end();
    }

    private GmlWriter geodetic() {
        out.attribute("profile", LostReader.GEODETIC);
        return GmlWriter.declaringPrefixes(out);
    }

    private void civic(CivicAddress address) {
        address.write(out.attribute("profile", LostReader.CIVIC));
    }

    private void services(String name, List<ServiceUrn> services) {
        root(name)
                .element(
                        "serviceList",
                        services.stream().map(ServiceUrn::toString).collect(Collectors.joining(" ")));
    }

    private void path(List<String> path, @Nullable String locationUsed) {
        if (!path.isEmpty()) {
            out.start("path");
            path.forEach(server -> out.start("via").attribute("source", server).end());
            out.end();
        }
        if (locationUsed != null) {
            out.start("locationUsed").attribute("id", locationUsed).end();
        }
    }

    private XmlWriter root(String name) {
        return out.start(name).attribute("xmlns", "urn:ietf:params:xml:ns:lost1");
    }

    private XmlWriter message(String message) {
        return out.attribute("message", message).attribute("xml:lang", "en");
    }
}
