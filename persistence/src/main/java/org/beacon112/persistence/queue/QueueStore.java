package org.beacon112.persistence.queue;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.persistence.outage.Remembered;

/** What queues keep across a restart. */
@ApplicationScoped
@Transactional
public class QueueStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.DEQUEUERS)
    public List<DequeueRegistration> registrations() {
        return entities.createQuery("select d from DequeuerEntity d", DequeuerEntity.class).getResultList().stream()
                .map(DequeuerEntity::value)
                .toList();
    }

    /** Stores these in order, and removes all that have expired. */
    public void save(List<DequeueRegistration> registrations, Instant now) {
        registrations.forEach(registration -> entities.merge(new DequeuerEntity(registration)));
        entities.flush();
        entities.createQuery("delete from DequeuerEntity d where d.expiresAt <= :now")
                .setParameter("now", now)
                .executeUpdate();
    }

    @Remembered(Remembered.Part.QUEUE_MODES)
    public Map<String, QueueMode> modes() {
        return entities.createQuery("select m from QueueModeEntity m", QueueModeEntity.class).getResultList().stream()
                .collect(Collectors.toMap(QueueModeEntity::queue, QueueModeEntity::mode));
    }

    /** A later queue with this id must not inherit its mode or its dequeuers. */
    public void forget(String queue) {
        for (String entity : List.of("QueueModeEntity", "DequeuerEntity")) {
            entities.createQuery("delete from " + entity + " e where e.queue = :queue")
                    .setParameter("queue", queue)
                    .executeUpdate();
        }
    }

    public void save(String queue, QueueMode mode) {
        entities.merge(new QueueModeEntity(queue, mode));
    }
}
