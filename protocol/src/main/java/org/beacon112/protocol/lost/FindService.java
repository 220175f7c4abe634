package org.beacon112.protocol.lost;

import java.util.List;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/**
 * The query of RFC 5222, 8.
 *
 * @param location the first one in a profile that we understand
 * @param path the servers that the query has passed
 */
public record FindService(@Nullable String locationId, Location location, ServiceUrn service, List<String> path) {
    public FindService {
        path = List.copyOf(path);
    }
}
