package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** The layers from which queries are answered. */
@ApplicationScoped
public class LiveLayers {
    private volatile Snapshot snapshot = Snapshot.EMPTY;
    private volatile Instant nextChange = Instant.MAX;

    /** Indexes these layers and makes them the only live ones, in one step. If it throws, nothing has changed. */
    public synchronized void install(Collection<Layer> layers) {
        snapshot = new Snapshot(layers, snapshot);
    }

    /** Tells when the layers are next due to change, so that no mapping is cached beyond that moment. */
    public void expectChange(Instant moment) {
        nextChange = moment;
    }

    /** By name. */
    public List<Layer> layers() {
        return List.copyOf(snapshot.layers());
    }

    Instant nextChange() {
        return nextChange;
    }

    Snapshot snapshot() {
        return snapshot;
    }
}
