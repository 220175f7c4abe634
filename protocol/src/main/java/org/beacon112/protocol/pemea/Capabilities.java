package org.beacon112.protocol.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.protocol.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Those of an application provider's capabilities that we can use, each as its reach-back URI (TS 103 756, 4.2).
 *
 * @param im {@code IM} by {@code PEMEA}
 * @param locationUpdate {@code Location_Update} by {@code HELD_Deref}
 */
public record Capabilities(@Nullable String im, @Nullable String locationUpdate) {
    public static final Capabilities NONE = new Capabilities(null, null);

    private static final Kind IM = new Kind("IM", "PEMEA");
    private static final Kind LOCATION_UPDATE = new Kind("Location_Update", "HELD_Deref");

    private record Kind(String typeOfInfo, String protocol) {
        @Nullable
        String uri(XmlElement root) {
            return root.findAll(element -> element.is("information")).stream()
                    .filter(element ->
                            element.attribute("typeOfInfo").orElse("").equalsIgnoreCase(typeOfInfo)
                                    && element.attribute("protocol").orElse("").equalsIgnoreCase(protocol))
                    .map(XmlElement::text)
                    .findFirst()
                    .orElse(null);
        }

        void write(XmlWriter out, @Nullable String uri) {
            if (uri != null) {
                out.start("information")
                        .attribute("typeOfInfo", typeOfInfo)
                        .attribute("protocol", protocol)
                        .end();
            }
        }
    }

    /** From an {@code apMoreInformation}, or any document that holds one. */
    public static Capabilities read(String xml) throws XmlException {
        XmlElement root = XmlReader.read(xml.getBytes(UTF_8));
        return new Capabilities(IM.uri(root), LOCATION_UPDATE.uri(root));
    }

    /** The {@code apMoreInformation} that says which are supported (4.2.3). */
    public String support() {
        XmlWriter out =
                new XmlWriter().start("apMoreInformation").attribute("xmlns", "urn:pemea:apps:xml:ns:pemea:base");
        IM.write(out, im);
        LOCATION_UPDATE.write(out, locationUpdate);
        return new String(out.finish(), UTF_8);
    }
}
