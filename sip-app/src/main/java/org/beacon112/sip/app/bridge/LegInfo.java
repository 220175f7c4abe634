package org.beacon112.sip.app.bridge;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.media.Party;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.xml.XmlWriter;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;

/** What a party's INFO requests say of its media: full frames (RFC 5168), and keys. */
final class LegInfo {
    private static final String MEDIA_CONTROL = "application/media_control+xml";
    private static final Pattern KEY = Pattern.compile("(?i)\\s*+(?:Signal\\s*+=\\s*+)?(1[01]|[0-9*#A-D])(?!\\w)");

    private final Leg leg;
    private boolean asking;

    LegInfo(Leg leg) {
        this.leg = leg;
    }

    /** False for an INFO that is about something else. */
    boolean take(Received info) {
        Part body = Contents.body(info).whole();
        if (body.mediaType().equals(MEDIA_CONTROL)) {
            if (body.text().contains("picture_fast_update")) {
                leg.party().ifPresent(Party::fullFrameRequested);
            }
            return true;
        }
        if (!body.mediaType().startsWith("application/dtmf")) {
            return false;
        }
        Matcher key = KEY.matcher(body.text());
        if (key.lookingAt()) {
            String name = Map.of("10", "*", "11", "#").getOrDefault(key.group(1), key.group(1));
            leg.focus.pressed(leg, Character.toUpperCase(name.charAt(0)));
        }
        return true;
    }

    void askForFullFrame() {
        if (!asking) {
            asking = true;
            byte[] request = new XmlWriter()
                    .start("media_control")
                    .start("vc_primitive")
                    .start("to_encoder")
                    .start("picture_fast_update")
                    .finish();
            leg.request("INFO", Content.NONE.withBody(MEDIA_CONTROL, request), status -> asking = false);
        }
    }
}
