package org.beacon112.protocol.lost;

import java.time.Instant;
import java.util.Optional;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * Who serves a place (RFC 5222, 5).
 *
 * @param serviceNumber what is dialled there for this service
 * @param sourceId the layer and the feature's number in it, such as {@code cantons/12}
 */
public record Mapping(
        ServiceUrn service,
        String uri,
        String displayName,
        @Nullable String serviceNumber,
        String sourceId,
        Instant lastUpdated) {
    private static final String LOST_SCHEME = "lost:";

    /** The LoST server that knows the real mapping, if the URI is {@code lost:NAME}. */
    public Optional<String> delegate() {
        return uri.startsWith(LOST_SCHEME)
                ? Optional.of(ServerNames.of(uri.substring(LOST_SCHEME.length())))
                : Optional.empty();
    }
}
