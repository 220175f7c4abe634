package org.beacon112.persistence.esrp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;

/** The log of routing decisions. */
@ApplicationScoped
@Transactional
public class RoutingStore {
    public record Page(List<RoutingRecord> records, long next) {}

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Inject
    private Bulk bulk;

    public void add(List<RoutingRecord> records) {
        bulk.insert(
                RoutingEntity.TARGET, records.stream().map(RoutingEntity::new).toList());
    }

    /** Oldest first. */
    public List<RoutingRecord> byCallId(String callId, int limit) {
        return values(
                query("where r.callId = :callId order by r.id").setParameter("callId", Columns.text(callId)), limit);
    }

    /** The decisions that sent a chat to an outside PSAP, newest first. */
    public List<RoutingRecord> chatsSince(Instant since, int limit) {
        return values(
                query("where r.chat = true and r.at > :since order by r.id desc")
                        .setParameter("since", since),
                limit);
    }

    /** Newest first. Begin with {@link Long#MAX_VALUE}, and go on with each page's {@code next} until one is empty. */
    public Page page(Instant since, Instant until, long next, int limit) {
        List<RoutingEntity> rows = query("where r.id < :next and r.at >= :since and r.at < :until order by r.id desc")
                .setParameter("next", next)
                .setParameter("since", since)
                .setParameter("until", until)
                .setMaxResults(limit)
                .getResultList();
        return new Page(
                rows.stream().map(RoutingEntity::value).toList(),
                rows.isEmpty() ? 0 : rows.get(rows.size() - 1).id());
    }

    public void eraseBefore(Instant time) {
        entities.createQuery("delete from RoutingEntity r where r.at < :time")
                .setParameter("time", time)
                .executeUpdate();
    }

    private TypedQuery<RoutingEntity> query(String rest) {
        return entities.createQuery("select r from RoutingEntity r " + rest, RoutingEntity.class);
    }

    private static List<RoutingRecord> values(TypedQuery<RoutingEntity> query, int limit) {
        return query.setMaxResults(limit).getResultList().stream()
                .map(RoutingEntity::value)
                .toList();
    }
}
