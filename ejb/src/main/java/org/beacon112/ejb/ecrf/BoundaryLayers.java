package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.logging.Logger;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.ecrf.LayerStore;

/** The boundary layers. A change is all or nothing, and both durable and live when its method returns. */
@ApplicationScoped
public class BoundaryLayers {
    public static final long MAX_BYTES = 512L * 1024 * 1024;

    private static final Logger LOG = Logger.getLogger(BoundaryLayers.class.getName());

    @Inject
    private LayerStore store;

    @Inject
    private Durability durability;

    /** Imports take turns, which bounds their memory. A slow one does not hold up a deletion. */
    private final Object importing = new Object();

    @Inject
    private LiveLayers live;

    /** Creates or replaces a layer from GeoJSON whose features have {@code service}, {@code uri} and {@code name}. */
    public ImportReport replace(String layer, InputStream geoJson, String user) throws ImportException, IOException {
        synchronized (importing) {
            int version = live.snapshot().layer(layer).map(Layer::version).orElse(0) + 1;
            LayerImport checked = LayerImport.read(layer, version, geoJson, user);
            commit(checked.layer());
            LOG.info(user + " imported version " + version + " of the boundary layer " + layer);
            return checked.report();
        }
    }

    /** Removes a layer, and says whether there was one. */
    public synchronized boolean delete(String layer, String user) {
        if (live.snapshot().layer(layer).isEmpty()) {
            return false;
        }
        store.delete(layer);
        live.install(live.snapshot().without(layer).layers());
        durability.sync();
        LOG.info(user + " deleted the boundary layer " + layer);
        return true;
    }

    /** The live layers, by name. */
    public List<LayerSummary> list() {
        return live.layers().stream().map(Layer::summary).toList();
    }

    synchronized void load() {
        live.install(store.all().stream().map(Layer::of).toList());
    }

    private synchronized void commit(Layer layer) {
        store.replace(layer.toStored());
        live.install(live.snapshot().with(layer).layers());
        durability.sync();
    }
}
