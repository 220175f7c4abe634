package org.beacon112.protocol.location;

import static java.util.Objects.requireNonNullElse;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/** Writes a PIDF-LO by the schemas, whatever order and namespaces its parts came in. */
final class PidfLoWriter {
    private static final Set<String> PDFS = Set.of("normal", "rectangular", "unknown");

    private final XmlWriter out;
    private final GmlWriter gml;
    private final Set<String> ids = new HashSet<>();

    PidfLoWriter(XmlWriter out, String entity) {
        this.out = out;
        out.start("presence")
                .attribute("xmlns", "urn:ietf:params:xml:ns:pidf")
                .attribute("xmlns:gp", "urn:ietf:params:xml:ns:pidf:geopriv10")
                .attribute("entity", entity);
        gml = GmlWriter.declaringPrefixes(out);
    }

    void write(List<Geopriv> geoprivs) {
        geoprivs.stream().filter(geopriv -> !geopriv.device()).forEach(this::tuple);
        geoprivs.stream().filter(Geopriv::device).forEach(this::device);
    }

    private void tuple(Geopriv geopriv) {
        out.start("tuple").attribute("id", id(geopriv)).start("status");
        geopriv(geopriv);
        out.end();
        timestamp("timestamp", geopriv.location());
        out.end();
    }

    private void device(Geopriv geopriv) {
        out.start("dm:device")
                .attribute("xmlns:dm", "urn:ietf:params:xml:ns:pidf:data-model")
                .attribute("id", id(geopriv));
        geopriv(geopriv);
        out.element(
                "dm:deviceID", geopriv.detail("deviceID").map(XmlElement::text).orElse(""));
        timestamp("dm:timestamp", geopriv.location());
        out.end();
    }

    private String id(Geopriv geopriv) {
        String name = requireNonNullElse(
                geopriv.location().source(), Extensions.isName(geopriv.id()) ? geopriv.id() : "location");
        String id = name;
        for (int n = 2; !ids.add(id); n++) {
            id = name + "-" + n;
        }
        return id;
    }

    private void geopriv(Geopriv geopriv) {
        Location location = geopriv.location();
        out.start("gp:geopriv");
        locationInfo(geopriv);
        out.start("gp:usage-rules");
        geopriv.detail("usage-rules").ifPresent(this::usageRules);
        out.end();
        if (location.method() != null) {
            out.element("gp:method", location.method());
        }
        List<XmlElement> providedBy = geopriv.detail("provided-by")
                .map(XmlElement::children)
                .orElseGet(() -> providerInfo(location.provider()));
        if (!providedBy.isEmpty()) {
            out.start("gp:provided-by");
            providedBy.forEach(block -> Extensions.write(out, block));
            out.end();
        }
        out.end();
    }

    private void locationInfo(Geopriv geopriv) {
        Location location = geopriv.location();
        out.start("gp:location-info");
        if (location.shape() != null) {
            List<XmlElement> solids =
                    geopriv.details().stream().filter(Gml::isShape).toList();
            if (solids.isEmpty()) {
                gml.write(location.shape());
            }
            solids.forEach(solid -> Extensions.write(out, solid));
        }
        if (location.civic() != null) {
            location.civic().write(out);
        }
        if (location.confidence() != null) {
            out.start("confidence").attribute("xmlns", "urn:ietf:params:xml:ns:geopriv:conf");
            geopriv.detail("confidence")
                    .flatMap(confidence -> confidence.attribute("pdf"))
                    .filter(PDFS::contains)
                    .ifPresent(pdf -> out.attribute("pdf", pdf));
            // RFC 7459 allows neither 0 nor 100.
            out.text(String.valueOf(Math.max(1, Math.min(99, location.confidence()))))
                    .end();
        }
        geopriv.detail("Dynamic").ifPresent(dynamic -> Extensions.write(out, dynamic));
        out.end();
    }

    private void usageRules(XmlElement rules) {
        rules.child("retransmission-allowed")
                .map(allowed -> Stream.of("yes", "true", "1").anyMatch(allowed.text()::equalsIgnoreCase))
                .ifPresent(allowed -> rule("retransmission-allowed", allowed.toString()));
        rules.child("retention-expiry")
                .flatMap(PidfLoReader::instant)
                .ifPresent(expiry -> rule("retention-expiry", expiry.toString()));
        for (String name : List.of("external-ruleset", "note-well")) {
            rules.child(name).ifPresent(rule -> rule(name, rule.text()));
        }
    }

    private void rule(String name, String value) {
        out.start(name)
                .attribute("xmlns", "urn:ietf:params:xml:ns:pidf:geopriv10:basicPolicy")
                .text(value)
                .end();
    }

    private void timestamp(String name, Location location) {
        if (location.timestamp() != null) {
            out.element(name, location.timestamp().toString());
        }
    }

    /** In the short form of NG112-CH, 5.1. */
    private static List<XmlElement> providerInfo(@Nullable String provider) {
        if (provider == null) {
            return List.of();
        }
        XmlElement info =
                XmlElement.of("EmergencyCallData.ProviderInfo", List.of(XmlElement.of("DataProviderString", provider)));
        return List.of(XmlElement.of("EmergencyCallDataValue", List.of(info)));
    }
}
