package org.beacon112.ejb.ecrf.imports;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.Polygon;

/** Makes a boundary of a feature. */
final class BoundaryMapper {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_URI_LENGTH = 1000;
    private static final Pattern SERVICE_NUMBER = Pattern.compile("[0-9*#]{1,20}");
    private static final Pattern SIP_URI = Pattern.compile(
            "(?i)sips?:(?:[^@]+@)?(?:[a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+\\])(?::\\d{1,5})?(?:[;?][^@]*)?");

    private static final Pattern LOST_URI = Pattern.compile("(?i)lost:(?:[a-z0-9-]{1,63}\\.){1,10}[a-z0-9]{1,63}");

    private final String layer;
    private final Instant importedAt;
    private final Fields fields;
    private final Placement placement;
    private final Warnings warnings;

    BoundaryMapper(String layer, Instant importedAt, Fields fields, Placement placement, Warnings warnings) {
        this.layer = layer;
        this.importedAt = importedAt;
        this.fields = fields;
        this.placement = placement;
        this.warnings = warnings;
    }

    Boundary toBoundary(Feature feature) throws GisException {
        if (feature.geometry() instanceof Point) {
            throw Texts.refusal(feature, "it is a Point. Convert it to a Polygon, or remove it");
        }
        List<Polygon> polygons = placement.polygons(feature);
        ServiceUrn service = service(feature);
        Mapping mapping = new Mapping(
                service,
                uri(feature, service),
                name(feature),
                serviceNumber(feature),
                Boundary.sourceId(layer, feature.number()),
                importedAt);
        CivicAddress civic = fields.civic(feature).orElse(null);
        if (polygons.isEmpty() && (civic == null || !feature.repairs().isEmpty())) {
            throw Texts.refusal(
                    feature,
                    "it has no area. Give it a Polygon or MultiPolygon, or civic elements such as civic.PC, or remove it");
        }
        return Boundary.of(
                feature.number(),
                mapping,
                polygons.isEmpty() ? null : Repairs.valid(feature, polygons, warnings),
                civic);
    }

    private ServiceUrn service(Feature feature) throws GisException {
        String service = fields.required(feature, "service", "urn:service:sos");
        try {
            return new ServiceUrn(service);
        } catch (IllegalArgumentException e) {
            throw Texts.refusal(
                    feature,
                    "service " + Texts.quote(service) + " is no service URN. Write it like urn:service:sos.fire");
        }
    }

    /** An emergency service needs a SIP URI (TS 103 479, 6.4.1.3), unless another LoST server is to answer. */
    private String uri(Feature feature, ServiceUrn service) throws GisException {
        String uri = fields.required(feature, "uri", "sip:{id}@psap.example");
        if (uri.regionMatches(true, 0, "lost:", 0, 5)) {
            if (!LOST_URI.matcher(uri).matches()) {
                throw Texts.refusal(
                        feature,
                        "uri " + Texts.quote(uri) + " names no LoST server. Write it like lost:ecrf.example.org");
            }
            return uri.toLowerCase(Locale.ROOT);
        }
        boolean needsSip = service.isEmergency() || uri.regionMatches(true, 0, "sip", 0, 3);
        if (uri.length() > MAX_URI_LENGTH || !isAbsoluteUri(uri) || (needsSip && !isSipUri(uri))) {
            throw Texts.refusal(
                    feature,
                    "uri " + Texts.quote(uri) + " is no " + (needsSip ? "SIP " : "")
                            + "URI. Write it like sip:psap@example.org, in ASCII and without blanks or angle brackets");
        }
        int colon = uri.indexOf(':');
        return uri.substring(0, colon).toLowerCase(Locale.ROOT) + uri.substring(colon);
    }

    private static boolean isSipUri(String text) {
        return SIP_URI.matcher(text).matches() && SipAddress.parse(text).isPresent();
    }

    private static boolean isAbsoluteUri(String text) {
        try {
            URI uri = new URI(text);
            return uri.isAbsolute() && uri.toASCIIString().equals(text);
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private String name(Feature feature) throws GisException {
        String name = Texts.oneLine(fields.required(feature, "name", "Police {canton}"));
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw Texts.refusal(
                    feature, "its name is unusable. Give it 1 to " + MAX_NAME_LENGTH + " visible characters");
        }
        return name;
    }

    private @Nullable String serviceNumber(Feature feature) throws GisException {
        String number = fields.optional("serviceNumber");
        if (number.isEmpty()) {
            return null;
        }
        if (!SERVICE_NUMBER.matcher(number).matches()) {
            throw Texts.refusal(
                    feature,
                    "serviceNumber " + Texts.quote(number)
                            + " cannot be dialled. Give one number of up to 20 digits, * and #, or none");
        }
        return number;
    }
}
