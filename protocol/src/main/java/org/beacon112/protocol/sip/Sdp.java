package org.beacon112.protocol.sip;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Session descriptions (RFC 8866) for a party that has no media. */
public final class Sdp {
    public static final String MEDIA_TYPE = "application/sdp";

    private static final int MAX_STREAMS = 64;
    private static final Pattern MEDIA = Pattern.compile("m=([!-~]+) +\\S+ +([!-~]+) +([!-~]+).*", Pattern.DOTALL);
    private static final Pattern MID = Pattern.compile("a=mid:[!-~]+");
    private static final String AUDIO = "m=audio 0 RTP/AVP 8";

    private Sdp() {}

    public static Optional<String> find(SipBody body) {
        return body.parts().stream()
                .filter(part -> part.mediaType().equals(MEDIA_TYPE))
                .map(Part::text)
                .findFirst();
    }

    /**
     * The answer that refuses each stream with port 0 (RFC 3264, 6).
     *
     * @param offer absent where the offer is ours to make: it then has one stream, which is not to be used
     * @param version must grow within a session
     */
    public static Part refusing(@Nullable String offer, long session, long version) {
        List<String> lines = new ArrayList<>(List.of(
                "v=0", "o=- " + session + " " + version + " IN IP4 0.0.0.0", "s=-", "c=IN IP4 0.0.0.0", "t=0 0"));
        int streams = 0;
        for (String line :
                requireNonNullElse(offer, AUDIO).lines().map(String::strip).toList()) {
            if (line.startsWith("m=")) {
                if (++streams > MAX_STREAMS) {
                    break;
                }
                Matcher media = MEDIA.matcher(line);
                lines.add(
                        media.matches()
                                ? "m=" + media.group(1) + " 0 " + media.group(2) + " " + media.group(3)
                                : AUDIO);
            } else if (streams > 0 && MID.matcher(line).matches()) {
                lines.add(line);
            }
        }
        return Part.of(MEDIA_TYPE, (String.join("\r\n", lines) + "\r\n").getBytes(US_ASCII));
    }
}
