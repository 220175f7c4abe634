package org.beacon112.protocol.event;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/**
 * What a SUBSCRIBE asks for (RFC 6665, 4.1.2).
 *
 * @param target the Request-URI
 * @param to the URI in To
 * @param eventId the Event header's {@code id}, which each NOTIFY repeats
 * @param expires null for the package's default
 * @param filterSet the root of an RFC 4661 document
 */
public record Subscribe(
        EventPackage kind,
        String target,
        String to,
        @Nullable String eventId,
        @Nullable Duration expires,
        Rates rates,
        @Nullable XmlElement filterSet) {
    public static final String FILTER_TYPE = "application/simple-filter+xml";

    private static final int MAX_FILTER_BYTES = 32 * 1024;

    public static Subscribe read(String target, Headers headers, byte[] body) throws EventException {
        HeaderValue event = HeaderValue.parse(headers.first("Event").orElse(""));
        EventPackage kind = EventPackage.named(event.value())
                .orElseThrow(() -> new EventException(489, "The Event header names no package of this node"));
        List<HeaderValue> accepted = HeaderValue.list(headers.values("Accept"));
        if (!accepted.isEmpty() && accepted.stream().noneMatch(range -> covers(range.value(), kind.mediaType()))) {
            throw new EventException(406, "Accept must allow " + kind.mediaType());
        }
        Optional<String> expires = headers.first("Expires");
        if (expires.isPresent() && SubscriptionState.seconds(expires.get()).isEmpty()) {
            throw new EventException(400, "Expires must be a number of seconds");
        }
        return new Subscribe(
                kind,
                target,
                HeaderValue.parse(headers.first("To").orElse(target)).uri(),
                event.parameter("id")
                        .filter(id -> id.matches("[\\w.!%*+`'~-]+"))
                        .orElse(null),
                expires.flatMap(SubscriptionState::seconds).orElse(null),
                Rates.read(event),
                new String(body, ISO_8859_1).isBlank()
                        ? null
                        : filterSet(headers.first("Content-Type").orElse(FILTER_TYPE), body));
    }

    /** Either prefix will do, since ServiceState's type differs from its siblings'. */
    private static boolean covers(String range, String type) {
        String wanted = range.toLowerCase(Locale.ROOT).replace("emergencycalldata.", "emergency.");
        return Set.of("*/*", "application/*", "application/" + type.substring(type.indexOf('+') + 1))
                        .contains(wanted)
                || wanted.equalsIgnoreCase(type.replace("emergencyCallData.", "emergency."));
    }

    private static XmlElement filterSet(String type, byte[] body) throws EventException {
        if (!HeaderValue.parse(type).value().equalsIgnoreCase(FILTER_TYPE)) {
            throw new EventException(415, "A filter must be " + FILTER_TYPE);
        }
        if (body.length > MAX_FILTER_BYTES) {
            throw new EventException(413, "The filter has more than " + MAX_FILTER_BYTES + " bytes");
        }
        try {
            XmlElement root = XmlReader.readStrictly(body);
            if (!root.is("filter-set")) {
                throw new EventException(488, "The filter's root is not filter-set");
            }
            return root;
        } catch (XmlException e) {
            throw new EventException(488, "The filter cannot be read: " + e.getMessage());
        }
    }
}
