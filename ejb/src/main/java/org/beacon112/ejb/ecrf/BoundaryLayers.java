package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** The boundary layers. Changes take turns; each is all or nothing, and live when its method returns. */
@ApplicationScoped
public class BoundaryLayers {
    public static final long MAX_BYTES = 512L * 1024 * 1024;

    private volatile Snapshot live = Snapshot.EMPTY;

    /** Creates or replaces a layer from GeoJSON whose features have {@code service}, {@code uri} and {@code name}. */
    public synchronized ImportReport replace(String layer, InputStream geoJson, String user)
            throws ImportException, IOException {
        int version = live.layer(layer).map(Layer::version).orElse(0) + 1;
        LayerImport checked = LayerImport.read(layer, version, geoJson, user);
        live = live.with(checked.layer());
        return checked.report();
    }

    /** Removes a layer, and says whether there was one. */
    public synchronized boolean delete(String layer, String user) {
        boolean existed = live.layer(layer).isPresent();
        live = live.without(layer);
        return existed;
    }

    /** The live layers, by name. */
    public List<LayerSummary> list() {
        return live.layers().stream().map(Layer::summary).toList();
    }

    synchronized void load() {
        live = new Snapshot(live.layers());
    }

    Snapshot live() {
        return live;
    }
}
