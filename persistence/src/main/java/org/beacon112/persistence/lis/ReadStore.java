package org.beacon112.persistence.lis;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

/** The audit of who has read whose location. */
@ApplicationScoped
@Transactional
public class ReadStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public void add(List<LocationRead> reads) {
        reads.forEach(read -> entities.persist(new LocationReadEntity(read)));
    }

    /** Newest first. A null matches any. */
    public List<LocationRead> before(long id, @Nullable String device, @Nullable String reader, int limit) {
        TypedQuery<LocationReadEntity> query = entities.createQuery(
                "select r from LocationReadEntity r where r.id < :id"
                        + (device == null ? "" : " and r.device = :device")
                        + (reader == null ? "" : " and r.reader = :reader")
                        + " order by r.id desc",
                LocationReadEntity.class);
        if (device != null) {
            query.setParameter("device", device);
        }
        if (reader != null) {
            query.setParameter("reader", Columns.text(reader));
        }
        return query.setParameter("id", id).setMaxResults(limit).getResultList().stream()
                .map(LocationReadEntity::value)
                .toList();
    }

    public void eraseBefore(Instant time) {
        entities.createQuery("delete from LocationReadEntity r where r.at < :time")
                .setParameter("time", time)
                .executeUpdate();
    }
}
