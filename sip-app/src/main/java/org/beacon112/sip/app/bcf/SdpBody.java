package org.beacon112.sip.app.bcf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;

/** The session description in a message's body, which can be replaced with every other byte left as it is. */
final class SdpBody {
    private static final Pattern LENGTH = Pattern.compile("(?im)^(Content-Length *: *)\\d+");

    /** One char for each byte. */
    private final String body;

    private final Part part;
    private final SessionDescription sdp;

    private SdpBody(String body, Part part, SessionDescription sdp) {
        this.body = body;
        this.part = part;
        this.sdp = sdp;
    }

    /** Empty if there is none that can be read. */
    static Optional<SdpBody> in(String contentType, byte[] body) {
        if (body.length == 0 || contentType.isEmpty()) {
            return Optional.empty();
        }
        for (Part part : Multipart.leaves(Part.of(contentType, body))) {
            if (part.mediaType().equals("application/sdp")) {
                try {
                    return Optional.of(
                            new SdpBody(new String(body, ISO_8859_1), part, SessionDescription.parse(part.content())));
                } catch (SdpException e) {
                    return Optional.empty(); // the call goes on, and the other party makes of it what it can
                }
            }
        }
        return Optional.empty();
    }

    SessionDescription sdp() {
        return sdp;
    }

    byte[] with(SessionDescription other) {
        String old = new String(part.content(), ISO_8859_1);
        String text = other.toString();
        int start = start(old);
        String before = body.substring(0, start);
        if (part.header("Content-Length").isPresent()) {
            int head = before.lastIndexOf("\n--") + 1;
            before = before.substring(0, head)
                    + LENGTH.matcher(before.substring(head)).replaceFirst("$1" + text.length());
        }
        return (before + text + body.substring(start + old.length())).getBytes(ISO_8859_1);
    }

    /** After the part's own header, since an earlier part may quote the same text. */
    private int start(String content) {
        int type = body.toLowerCase(Locale.ROOT).indexOf("application/sdp");
        int start = body.indexOf(content, Math.max(type, 0));
        return start < 0 ? body.indexOf(content) : start;
    }
}
