package org.beacon112.ejb.esrp.policy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * What rules can ask about a request, apart from its location. It holds no body, so the log can keep it.
 *
 * @param service null for a call to an administrative number
 * @param number the administrative number that was called
 * @param queue the one it arrived on; null for the general entry
 * @param languages by {@link #LANGUAGE_SOURCES}, in lower case, the preferred one first
 * @param verstat one of {@link #VERSTATS}
 * @param headers by lower-case name: those that were looked at, even if the request had none
 * @param cap the values of an alert's fields, by {@link #CAP_FIELDS}
 */
public record Facts(
        Instant at,
        String method,
        @Nullable ServiceUrn service,
        @Nullable String number,
        @Nullable String queue,
        boolean test,
        List<String> media,
        Map<String, List<String>> languages,
        String verstat,
        Map<String, List<String>> headers,
        Map<String, List<String>> cap) {
    public static final String NO_VERSTAT = "none";
    public static final List<String> VERSTATS =
            List.of("TN-Validation-Passed", "TN-Validation-Failed", "No-TN-Validation", NO_VERSTAT);
    public static final List<String> METHODS = List.of("INVITE", "MESSAGE");
    public static final List<String> MEDIA = List.of("audio", "video", "text", "message");
    public static final List<String> LANGUAGE_SOURCES = List.of("hlang-send", "hlang-recv", "accept-language");
    public static final List<String> CAP_FIELDS = List.of(
            "sender",
            "status",
            "msgType",
            "scope",
            "category",
            "event",
            "urgency",
            "severity",
            "certainty",
            "eventCode",
            "parameter");
    public static final String LANGUAGE_TAG = "[a-zA-Z]{1,8}(?:-[a-zA-Z0-9]{1,8}){0,7}";
}
