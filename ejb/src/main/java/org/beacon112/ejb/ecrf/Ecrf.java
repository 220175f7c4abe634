package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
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
    private BoundaryLayers layers;

    @Inject
    private LiveLayers live;

    /** Reads the layers from the database. Until then, nothing is found. */
    public void load() {
        layers.load();
    }

    /** Who serves that place for exactly that service: a point by containment, an area by greatest overlap. */
    public Optional<Mapping> findService(Location location, ServiceUrn service) {
        return live.snapshot().findService(location, service);
    }

    /** All boundaries, simplified once for each change of the layers. */
    public List<Outline> outlines() {
        return live.snapshot().outlines();
    }
}
