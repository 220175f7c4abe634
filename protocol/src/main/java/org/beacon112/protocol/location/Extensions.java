package org.beacon112.protocol.location;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlWriter;

/** Passes on elements of a PIDF-LO as they came. Each gets the namespace of its standard, or else its parent's. */
public final class Extensions {
    /** So that what is written stays within the depth that is read. */
    private static final int MAX_DEPTH = 32;

    private static final String IETF = "urn:ietf:params:xml:ns:";
    private static final String BLOCK = "EmergencyCallData.";
    private static final Pattern NAME = Pattern.compile("(?!(?i)xml)[A-Za-z_][\\w.-]{0,99}");
    private static final Map<String, String> NAMESPACES = new HashMap<>();

    static {
        declare("http://www.opengis.net/gml", "Point Polygon exterior LinearRing pos posList");
        declare("http://www.opengis.net/pidflo/1.0", "Circle Sphere Ellipse Ellipsoid ArcBand Prism");
        declare(IETF + "pidf:geopriv10:dynamic", "Dynamic");
        declare(IETF + "pidf:geopriv10:dataProvider", "nena");
        declare(IETF + "EmergencyCallData", "EmergencyCallDataValue EmergencyCallDataReference");
        declare(IETF + "vcard-4.0", "vcards vcard");
        declare("http://www.oss.com/XSD", "CurrentVersion ECallMessage");
    }

    private Extensions() {}

    public static void write(XmlWriter out, XmlElement element) {
        write(out, element, "", 0);
    }

    /** Whether the text can be the name of an element, or an id. */
    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    private static void write(XmlWriter out, XmlElement element, String outer, int depth) {
        String name = element.name();
        if (!isName(name) || depth == MAX_DEPTH) {
            return;
        }
        String namespace = name.startsWith(BLOCK)
                ? IETF + "EmergencyCallData:" + name.substring(BLOCK.length())
                : NAMESPACES.getOrDefault(name, outer);
        out.start(name);
        if (depth == 0 || !namespace.equals(outer)) {
            out.attribute("xmlns", namespace);
        }
        new TreeMap<>(element.attributes()).forEach((attribute, value) -> {
            if (isName(attribute) && !attribute.equals("schemaLocation")) {
                out.attribute(attribute.equals("lang") ? "xml:lang" : attribute, value);
            }
        });
        if (!element.text().isEmpty()) {
            out.text(element.text());
        }
        element.children().forEach(child -> write(out, child, namespace, depth + 1));
        out.end();
    }

    private static void declare(String namespace, String names) {
        for (String name : names.split(" ", -1)) {
            NAMESPACES.put(name, namespace);
        }
    }
}
