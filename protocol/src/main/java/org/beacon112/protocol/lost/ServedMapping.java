package org.beacon112.protocol.lost;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A mapping as it travels (RFC 5222, 5).
 *
 * @param source the authoritative server
 * @param language of the display name
 * @param otherUris in further schemes
 */
public record ServedMapping(
        Mapping mapping,
        String source,
        Instant expires,
        @Nullable ServiceBoundary boundary,
        String language,
        List<String> otherUris) {
    public static final Instant NO_CACHE = Instant.MIN;
    public static final Instant NO_EXPIRATION = Instant.MAX;

    static final String UNDETERMINED = "und";

    public ServedMapping {
        otherUris = List.copyOf(otherUris);
    }

    /** With one URI, and a name in an unknown language. */
    public ServedMapping(Mapping mapping, String source, Instant expires, @Nullable ServiceBoundary boundary) {
        this(mapping, source, expires, boundary, UNDETERMINED, List.of());
    }
}
