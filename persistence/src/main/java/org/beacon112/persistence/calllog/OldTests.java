package org.beacon112.persistence.calllog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

/** Erases tests from the call log. They are in no figures. */
@ApplicationScoped
@Transactional
public class OldTests {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /**
     * Returns how many lines it has erased, each with its ladder.
     *
     * @param caller how the callers' URIs begin, without a wildcard of SQL's
     */
    public int eraseBefore(String caller, Instant time, int most) {
        List<UUID> ids = entities.createQuery(
                        "select c.id from CallEntity c where c.test = true and c.at < :time and c.callerUri like :caller",
                        UUID.class)
                .setParameter("time", time)
                .setParameter("caller", caller + "%")
                .setMaxResults(most)
                .getResultList();
        if (!ids.isEmpty()) {
            // Anyone can send a test under the Call Identifier of a real call, whose ladder must stay.
            entities.createQuery(
                            "delete from LadderEntity l"
                                    + " where l.callId in (select c.callId from CallEntity c where c.id in :ids)"
                                    + " and not exists (select r from CallEntity r where r.callId = l.callId and r.test = false)")
                    .setParameter("ids", ids)
                    .executeUpdate();
            entities.createQuery("delete from CallEntity c where c.id in :ids")
                    .setParameter("ids", ids)
                    .executeUpdate();
        }
        return ids.size();
    }
}
