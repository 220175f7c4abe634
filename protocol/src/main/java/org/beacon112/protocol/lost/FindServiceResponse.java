package org.beacon112.protocol.lost;

import java.time.Instant;
import java.util.List;

/**
 * The answer of RFC 5222, 8.4. A mapping for another service than was asked for is marked as a substitution.
 *
 * @param expires until when the mappings may be cached
 */
public record FindServiceResponse(FindService query, List<Mapping> mappings, Instant expires) {
    public FindServiceResponse {
        mappings = List.copyOf(mappings);
        if (mappings.isEmpty()) {
            throw new IllegalArgumentException("an answer needs a mapping");
        }
    }
}
