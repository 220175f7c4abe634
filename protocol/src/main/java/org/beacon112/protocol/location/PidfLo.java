package org.beacon112.protocol.location;

import java.util.List;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.protocol.xml.XmlWriter;

/** The location object of RFC 4119 and RFC 5491. Reading is as lenient as can be; writing follows the schemas. */
public final class PidfLo {
    public static final String MEDIA_TYPE = "application/pidf+xml";

    private PidfLo() {}

    /**
     * The usable locations in document order: at least one. Order, prefixes and namespaces do not matter, nor does a
     * wrapper such as a HELD response. A bad shape beside a good address keeps the address.
     *
     * @throws XmlException naming the cause, only when no location can be read
     */
    public static List<Location> read(byte[] document) throws XmlException {
        XmlElement root;
        try {
            root = XmlReader.read(document);
        } catch (XmlException damage) {
            try {
                return PidfLoReader.read(XmlReader.salvage(document));
            } catch (XmlException nothingLeft) {
                throw damage;
            }
        }
        return PidfLoReader.read(root);
    }

    /** A document with one tuple. Address elements that the schema does not allow are left out. */
    public static byte[] write(String entity, Location location) {
        XmlWriter out = new XmlWriter()
                .start("presence")
                .attribute("xmlns", "urn:ietf:params:xml:ns:pidf")
                .attribute("xmlns:gp", "urn:ietf:params:xml:ns:pidf:geopriv10")
                .attribute("entity", entity);
        GmlWriter gml = GmlWriter.declaringPrefixes(out);
        out.start("tuple").attribute("id", "location").start("status").start("gp:geopriv");
        out.start("gp:location-info");
        if (location.shape() != null) {
            gml.write(location.shape());
        }
        if (location.civic() != null) {
            location.civic().write(out);
        }
        if (location.confidence() != null) {
            // RFC 7459 allows neither 0 nor 100.
            out.start("confidence").attribute("xmlns", "urn:ietf:params:xml:ns:geopriv:conf");
            out.text(String.valueOf(Math.max(1, Math.min(99, location.confidence()))))
                    .end();
        }
        out.end().start("gp:usage-rules").end();
        if (location.method() != null) {
            out.element("gp:method", location.method());
        }
        out.end().end();
        if (location.timestamp() != null) {
            out.element("timestamp", location.timestamp().toString());
        }
        return out.finish();
    }
}
