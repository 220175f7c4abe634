package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.ecrf.forest.Forest;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.locationtech.jts.geom.Geometry;

/**
 * The Emergency Call Routing Function (TS 103 479, 5.3). A look-up reads an immutable snapshot: it takes no lock and
 * asks no database.
 */
@ApplicationScoped
public class Ecrf {
    /** A simplified boundary, for drawing. The geometry is shared: do not change it. */
    public record Outline(String name, String service, String uri, Geometry geometry) {}

    @Inject
    private LiveLayers live;

    @Inject
    private Forest forest;

    /** Call before the first query. */
    public void prepare() {
        // Making the HTTP client takes a good part of a call's deadline.
        forest.client();
    }

    /**
     * Who serves that place for exactly that service, by this node's own layers: a point by containment, an area by
     * greatest overlap, an address by civic boundaries and address points. {@link Mappings} also asks other servers.
     */
    public Optional<Mapping> findService(Location location, ServiceUrn service) {
        return live.snapshot()
                .findService(location, service)
                .filter(mapping -> mapping.delegate().isEmpty());
    }

    /** All boundaries, simplified once for each change of the layers. */
    public List<Outline> outlines() {
        return live.snapshot().outlines();
    }
}
