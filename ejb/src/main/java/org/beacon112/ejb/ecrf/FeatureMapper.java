package org.beacon112.ejb.ecrf;

import java.net.URI;
import java.net.URISyntaxException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.ImportReport.Kind;
import org.beacon112.protocol.geojson.Feature;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.valid.IsValidOp;
import org.locationtech.jts.operation.valid.TopologyValidationError;

/** Makes a boundary of a feature: checks its properties, and repairs its rings. */
final class FeatureMapper {
    private static final int MAX_NAME_LENGTH = 200;
    private static final int MAX_URI_LENGTH = 1000;
    private static final int MAX_QUOTED_LENGTH = 80;
    private static final Pattern SERVICE_NUMBER = Pattern.compile("([0-9*#]{1,20})(?:\\.0+)?");
    private static final Pattern CONTROL_CHARACTERS = Pattern.compile("\\p{Cc}+");
    private static final Pattern SIP_URI = Pattern.compile(
            "(?i)sips?:(?:[^@]+@)?(?:[a-z0-9_][a-z0-9_.-]*|\\[[0-9a-f:.]+\\])(?::\\d{1,5})?(?:[;?][^@]*)?");

    private final String layer;
    private final Instant importedAt;
    private final Warnings warnings;

    FeatureMapper(String layer, Instant importedAt, Warnings warnings) {
        this.layer = layer;
        this.importedAt = importedAt;
        this.warnings = warnings;
    }

    Boundary toBoundary(Feature feature) throws ImportException {
        ServiceUrn service = service(feature);
        Mapping mapping = new Mapping(
                service,
                uri(feature, service),
                name(feature),
                serviceNumber(feature),
                Boundary.sourceId(layer, feature.number()),
                importedAt);
        return Boundary.of(feature.number(), mapping, validGeometry(feature));
    }

    private static ServiceUrn service(Feature feature) throws ImportException {
        String service = required(feature, "service", "urn:service:sos");
        try {
            return new ServiceUrn(service);
        } catch (IllegalArgumentException e) {
            throw refusal(
                    feature, "service " + quote(service) + " is no service URN. Write it like urn:service:sos.fire");
        }
    }

    /** An emergency service needs a SIP URI (TS 103 479, 6.4.1.3). */
    private static String uri(Feature feature, ServiceUrn service) throws ImportException {
        String uri = required(feature, "uri", "sip:psap@example.org");
        boolean needsSip = service.isEmergency() || uri.regionMatches(true, 0, "sip", 0, 3);
        if (uri.length() > MAX_URI_LENGTH
                || !isAbsoluteUri(uri)
                || (needsSip && !SIP_URI.matcher(uri).matches())) {
            throw refusal(
                    feature,
                    "uri " + quote(uri) + " is no " + (needsSip ? "SIP " : "")
                            + "URI. Write it like sip:psap@example.org, in ASCII and without blanks or angle brackets");
        }
        int colon = uri.indexOf(':');
        return uri.substring(0, colon).toLowerCase(Locale.ROOT) + uri.substring(colon);
    }

    private static boolean isAbsoluteUri(String text) {
        try {
            URI uri = new URI(text);
            return uri.isAbsolute() && uri.toASCIIString().equals(text);
        } catch (URISyntaxException e) {
            return false;
        }
    }

    private static String name(Feature feature) throws ImportException {
        String name = CONTROL_CHARACTERS
                .matcher(required(feature, "name", "Zurich police"))
                .replaceAll(" ")
                .strip();
        if (name.isEmpty() || name.length() > MAX_NAME_LENGTH) {
            throw refusal(feature, "its name is unusable. Give it 1 to " + MAX_NAME_LENGTH + " visible characters");
        }
        return name;
    }

    private static @Nullable String serviceNumber(Feature feature) throws ImportException {
        Optional<String> number = feature.property("serviceNumber");
        if (number.isEmpty()) {
            return null;
        }
        Matcher digits = SERVICE_NUMBER.matcher(number.get());
        if (!digits.matches()) {
            throw refusal(
                    feature,
                    "serviceNumber " + quote(number.get())
                            + " cannot be dialled. Give one number of up to 20 digits, * and #, or none");
        }
        return digits.group(1);
    }

    private Geometry validGeometry(Feature feature) throws ImportException {
        feature.repairs().forEach(repair -> warnings.add(Kind.REPAIRED, feature.label() + ": " + repair));
        MultiPolygon geometry = feature.geometry();
        TopologyValidationError fault = new IsValidOp(geometry).getValidationError();
        if (fault == null) {
            return geometry;
        }
        List<Polygon> repaired = Area.polygons(GeometryFixer.fix(geometry));
        if (repaired.isEmpty()) {
            throw refusal(feature, "its rings enclose no area. Draw it again, or remove it");
        }
        String cause = fault.getMessage().toLowerCase(Locale.ROOT);
        warnings.add(
                Kind.REPAIRED, feature.label() + ": repaired a fault (" + cause + ")", fault.getCoordinate(), null);
        return geometry.getFactory().createMultiPolygon(repaired.toArray(Polygon[]::new));
    }

    private static String required(Feature feature, String name, String example) throws ImportException {
        Optional<String> value = feature.property(name);
        if (value.isEmpty()) {
            String others = feature.properties().keySet().stream().limit(20).collect(Collectors.joining(", "));
            throw refusal(
                    feature,
                    "the property '" + name + "' is missing or empty (it has: " + (others.isEmpty() ? "none" : others)
                            + "). Add it, with a value such as " + example);
        }
        return value.get();
    }

    private static String quote(String value) {
        return "'" + (value.length() > MAX_QUOTED_LENGTH ? value.substring(0, MAX_QUOTED_LENGTH) + "…" : value) + "'";
    }

    private static ImportException refusal(Feature feature, String cause) {
        return new ImportException(feature.label() + ": " + cause);
    }
}
