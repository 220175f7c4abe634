package org.beacon112.protocol.event;

import java.util.List;
import org.beacon112.protocol.xml.XmlWriter;

/** The full state of a conference (RFC 4575). */
public record ConferenceInfo(List<User> users) {
    public static final String EVENT = "conference";
    public static final String MEDIA_TYPE = "application/conference-info+xml";

    /**
     * @param status such as {@code connected} or {@code dialing-out}
     * @param joining {@code dialed-in} or {@code dialed-out}
     * @param dialog Call-ID, From tag and To tag; empty where they are not told
     */
    public record User(
            String entity, String name, String status, String joining, List<Medium> media, List<String> dialog) {}

    /** @param direction as the participant sees it */
    public record Medium(String type, String direction) {}

    public byte[] write(String entity, int version) {
        XmlWriter xml = new XmlWriter()
                .start("conference-info")
                .attribute("xmlns", "urn:ietf:params:xml:ns:conference-info")
                .attribute("entity", entity)
                .attribute("state", "full")
                .attribute("version", Integer.toString(version))
                .start("conference-description")
                .end()
                .start("conference-state")
                .element("user-count", Integer.toString(users.size()))
                .end()
                .start("users");
        users.forEach(user -> write(user, xml));
        return xml.finish();
    }

    private static void write(User user, XmlWriter xml) {
        xml.start("user")
                .attribute("entity", user.entity())
                .element("display-text", user.name())
                .start("endpoint")
                .attribute("entity", user.entity())
                .element("status", user.status())
                .element("joining-method", user.joining());
        for (int i = 0; i < user.media().size(); i++) {
            xml.start("media")
                    .attribute("id", Integer.toString(i + 1))
                    .element("type", user.media().get(i).type())
                    .element("status", user.media().get(i).direction())
                    .end();
        }
        if (!user.dialog().isEmpty()) {
            xml.start("call-info")
                    .start("sip")
                    .element("call-id", user.dialog().get(0))
                    .element("from-tag", user.dialog().get(1))
                    .element("to-tag", user.dialog().get(2))
                    .end()
                    .end();
        }
        xml.end().end();
    }
}
