package org.beacon112.persistence.bcf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.outage.Remembered;

/** Keeps bad actors shut out across a restart. */
@ApplicationScoped
@Transactional
public class BadActorStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.BAD_ACTORS)
    public List<BadActor> all() {
        return entities.createQuery("select b from BadActorEntity b", BadActorEntity.class).getResultList().stream()
                .map(BadActorEntity::value)
                .toList();
    }

    public void put(BadActor actor) {
        remove(actor.sourceId(), actor.reportedAt());
        entities.persist(new BadActorEntity(actor));
    }

    /** Removes that report, and those that have expired. */
    public void remove(String sourceId, Instant now) {
        entities.createQuery("delete from BadActorEntity b where b.sourceId = :id or b.expiresAt <= :now")
                .setParameter("id", sourceId)
                .setParameter("now", now)
                .executeUpdate();
    }
}
