package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.Collection;
import java.util.List;

/** The layers from which queries are answered. */
@ApplicationScoped
public class LiveLayers {
    private volatile Snapshot snapshot = Snapshot.EMPTY;

    /** Indexes these layers and makes them the only live ones, in one step. If it throws, nothing has changed. */
    public synchronized void install(Collection<Layer> layers) {
        snapshot = new Snapshot(layers, snapshot);
    }

    /** By name. */
    public List<Layer> layers() {
        return List.copyOf(snapshot.layers());
    }

    Snapshot snapshot() {
        return snapshot;
    }
}
