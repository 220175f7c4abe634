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

    /** The locations with what is said about them, in document order; none if there is no usable one. */
    public static List<Geopriv> geoprivs(XmlElement root) {
        return PidfLoReader.geoprivs(root);
    }

    /** A document with one location. Address elements that the schema does not allow are left out. */
    public static byte[] write(String entity, Location location) {
        XmlWriter out = new XmlWriter();
        start(out, entity, List.of(Geopriv.of(location)));
        return out.finish();
    }

    /** Writes a {@code presence}, and leaves it open for extensions. Tuples come before devices, as they must. */
    public static void start(XmlWriter out, String entity, List<Geopriv> geoprivs) {
        new PidfLoWriter(out, entity).write(geoprivs);
    }
}
