package org.beacon112.ejb.bridge;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.cluster.Revises;
import org.beacon112.ejb.cluster.Subject;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.bridge.AssistingServiceStore;

/** The directory of assisting services. Calls read it from memory. */
@ApplicationScoped
public class AssistingServices {
    public static final int MAX_SERVICES = 500;

    @Inject
    private AssistingServiceStore store;

    @Inject
    private Durability durability;

    private volatile List<AssistingService> services = List.of();

    void restore(@Observes Node.Loading loading) {
        services = store.all();
    }

    void follow(@Observes Subject.Revised revised) {
        if (revised.subject() == Subject.ASSISTING_SERVICES) {
            synchronized (this) {
                services = store.all();
            }
        }
    }

    /** In the order of their ids. */
    public List<AssistingService> all() {
        return services;
    }

    public Optional<AssistingService> find(String id) {
        return services.stream().filter(service -> service.id().equals(id)).findFirst();
    }

    /** False if the directory is full. */
    @Revises(Subject.ASSISTING_SERVICES)
    public synchronized boolean put(AssistingService service) {
        if (services.size() >= MAX_SERVICES && find(service.id()).isEmpty()) {
            return false;
        }
        store.put(service);
        reload();
        return true;
    }

    @Revises(Subject.ASSISTING_SERVICES)
    public synchronized void remove(String id) {
        store.remove(id);
        reload();
    }

    private void reload() {
        durability.sync();
        services = store.all();
    }
}
