package org.beacon112.protocol.lost;

import java.util.List;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** The four queries of RFC 5222. A path lists the servers that the query has passed. */
public sealed interface LostRequest {
    /** A query about a place, which may travel through a tree of servers. */
    sealed interface ByLocation extends LostRequest {
        @Nullable
        String locationId();

        /** The first location in a profile that we understand. */
        Location location();

        List<String> path();

        boolean recursive();

        /** The same question for another server: recursive, with this path, and with nothing that names the querier. */
        ByLocation onward(List<String> path);
    }

    /** @param byValue whether the querier wants the service boundary itself, rather than a reference */
    record FindService(
            @Nullable String locationId,
            Location location,
            ServiceUrn service,
            List<String> path,
            boolean recursive,
            boolean validateLocation,
            boolean byValue)
            implements ByLocation {
        public FindService {
            path = List.copyOf(path);
        }

        /** The question of a proxy that only wants to route a call. */
        public static FindService of(Location location, ServiceUrn service) {
            return new FindService(null, location, service, List.of(), true, false, false);
        }

        @Override
        public FindService onward(List<String> path) {
            return new FindService(null, location, service, path, true, validateLocation, false);
        }
    }

    /** @param service whose children are wanted; null for the top-level services */
    record ListServicesByLocation(
            @Nullable String locationId,
            Location location,
            @Nullable ServiceUrn service,
            List<String> path,
            boolean recursive)
            implements ByLocation {
        public ListServicesByLocation {
            path = List.copyOf(path);
        }

        @Override
        public ListServicesByLocation onward(List<String> path) {
            return new ListServicesByLocation(null, location, service, path, true);
        }
    }

    /** @param service whose children are wanted; null for the top-level services */
    record ListServices(@Nullable ServiceUrn service, List<String> path) implements LostRequest {
        public ListServices {
            path = List.copyOf(path);
        }
    }

    record GetServiceBoundary(String key) implements LostRequest {}
}
