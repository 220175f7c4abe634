package org.beacon112.protocol.held;

import java.time.Instant;
import java.util.List;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * A {@code locationResponse}.
 *
 * @param device the identifier that led to the answer, which RFC 6155 has echoed
 */
public record HeldResponse(
        @Nullable UriSet uris,
        String entity,
        Presence presence,
        @Nullable Routing routing,
        @Nullable Identity device) {

    public record UriSet(List<String> uris, Instant expires) {}

    /** RFC 7840. */
    public record Routing(ServiceUrn service, String destination, boolean defaultRoute) {}
}
