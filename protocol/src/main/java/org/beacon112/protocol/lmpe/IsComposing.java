package org.beacon112.protocol.lmpe;

import java.time.Duration;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.protocol.xml.XmlWriter;

/**
 * Whether a party is typing (RFC 3994).
 *
 * @param refresh how long an active state holds unless it is sent again
 */
public record IsComposing(boolean active, Duration refresh) {
    public static final String MEDIA_TYPE = "application/im-iscomposing+xml";

    /** RFC 3994, 3.3. */
    public static final Duration DEFAULT_REFRESH = Duration.ofMinutes(2);

    /** Any state but active counts as idle (3.5), and so does a document that cannot be read. */
    public static IsComposing read(Part part) {
        try {
            XmlElement root = XmlReader.read(part.decoded());
            return new IsComposing(
                    root.find("state")
                            .filter(state -> state.text().equalsIgnoreCase("active"))
                            .isPresent(),
                    root.find("refresh")
                            .map(XmlElement::text)
                            .filter(seconds -> seconds.matches("[1-9]\\d{0,2}"))
                            .map(seconds -> Duration.ofSeconds(Long.parseLong(seconds)))
                            .orElse(DEFAULT_REFRESH));
        } catch (XmlException e) {
            return new IsComposing(false, DEFAULT_REFRESH);
        }
    }

    public Part write() {
        XmlWriter out = new XmlWriter()
                .start("isComposing")
                .attribute("xmlns", "urn:ietf:params:xml:ns:im-iscomposing")
                .element("state", active ? "active" : "idle")
                .element("contenttype", "text/plain");
        if (active) {
            out.element("refresh", Long.toString(refresh.toSeconds()));
        }
        return Part.of(MEDIA_TYPE, out.finish());
    }
}
