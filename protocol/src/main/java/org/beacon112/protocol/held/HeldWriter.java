package org.beacon112.protocol.held;

import java.time.Duration;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/** Writes HELD messages, each on one line: Kamailio reads no further. */
public final class HeldWriter {
    public static final String MEDIA_TYPE = "application/held+xml";
    public static final String CONTENT_TYPE = MEDIA_TYPE + ";charset=utf-8";

    private static final String HELD = "urn:ietf:params:xml:ns:geopriv:held";

    private HeldWriter() {}

    /** A request for a location by value: of a device, of a reference (NG112-CH, 8.3.1), or of the URL it is sent to. */
    public static byte[] request(@Nullable Identity device, @Nullable String locationUri, Duration responseTime) {
        XmlWriter out = root("locationRequest").attribute("responseTime", String.valueOf(responseTime.toMillis()));
        out.start("locationType")
                .attribute("exact", "false")
                .text("geodetic civic")
                .end();
        if (device != null) {
            device(out, device);
        }
        if (locationUri != null) {
            out.element("locationURI", locationUri);
        }
        return out.finish();
    }

    public static byte[] response(HeldResponse response) {
        XmlWriter out = root("locationResponse");
        if (response.uris() != null) {
            out.start("locationUriSet")
                    .attribute("expires", response.uris().expires().toString());
            response.uris().uris().forEach(uri -> out.element("locationURI", uri));
            out.end();
        }
        if (!response.presence().geoprivs().isEmpty()) {
            PidfLo.start(out, response.entity(), response.presence().geoprivs());
            out.end();
        }
        response.presence().writeECall(out);
        if (response.routing() != null) {
            routing(out, response.routing());
        }
        if (response.device() != null) {
            device(out, response.device());
        }
        return out.finish();
    }

    public static byte[] error(HeldException error) {
        XmlWriter out = root("error").attribute("code", error.error().code());
        out.start("message")
                .attribute("xml:lang", "en")
                .text(String.valueOf(error.getMessage()))
                .end();
        if (error.error() == HeldError.BAD_IDENTIFIER) {
            out.start("requiredIdentifiers").attribute("xmlns", HELD + ":id").text("uri");
        }
        return out.finish();
    }

    private static void routing(XmlWriter out, HeldResponse.Routing routing) {
        out.start("routingInformation").attribute("xmlns", HELD + ":ri");
        out.start("service").attribute("serviceUri", routing.service().value());
        if (routing.defaultRoute()) {
            out.attribute("defaultRoute", "true");
        }
        out.element("dest", routing.destination()).end().end();
    }

    private static void device(XmlWriter out, Identity device) {
        out.start("device").attribute("xmlns", HELD + ":id").start(device.element());
        if (device.element().equals("ip")) {
            out.attribute("v", device.value().contains(":") ? "6" : "4");
        }
        out.text(device.value()).end().end();
    }

    private static XmlWriter root(String name) {
        return new XmlWriter().start(name).attribute("xmlns", HELD);
    }
}
