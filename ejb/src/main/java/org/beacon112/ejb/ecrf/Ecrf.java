package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import org.beacon112.ejb.ecrf.forest.Forest;
import org.locationtech.jts.geom.Geometry;

/**
 * The Emergency Call Routing Function (TS 103 479, 5.3) as the node and the desk use it. {@link Mappings} answers the
 * ESRP, and {@link LostServer} other queriers.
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

    /** All boundaries, simplified once for each change of the layers. */
    public List<Outline> outlines() {
        return live.snapshot().outlines();
    }
}
