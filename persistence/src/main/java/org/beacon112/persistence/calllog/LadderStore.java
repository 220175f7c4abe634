package org.beacon112.persistence.calllog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.Bulk;

/** The SIP messages of calls. */
@ApplicationScoped
@Transactional
public class LadderStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Inject
    private Bulk bulk;

    public void add(List<LadderPart> parts) {
        bulk.insert(LadderEntity.TARGET, parts.stream().map(LadderEntity::new).toList());
    }

    /** Oldest first. */
    public List<LadderPart> byCallId(String callId, int limit) {
        return entities
                .createQuery("select l from LadderEntity l where l.callId = :callId order by l.at", LadderEntity.class)
                .setParameter("callId", CallEntity.indexed(callId))
                .setMaxResults(limit)
                .getResultList()
                .stream()
                .map(LadderEntity::value)
                .toList();
    }

    /** Erases what is older, and all but the newest {@code kept}. */
    public void trim(Instant before, int kept) {
        Instant beyond = entities
                .createQuery("select l.at from LadderEntity l order by l.at desc", Instant.class)
                .setFirstResult(kept)
                .setMaxResults(1)
                .getResultList()
                .stream()
                .filter(before::isBefore)
                .findFirst()
                .orElse(before);
        entities.createQuery("delete from LadderEntity l where l.at <= :time")
                .setParameter("time", beyond)
                .executeUpdate();
    }
}
