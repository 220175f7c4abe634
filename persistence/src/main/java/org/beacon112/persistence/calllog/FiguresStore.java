package org.beacon112.persistence.calllog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The call log summed up as it is written, so that charts need not read it. The sums outlast its retention. */
@ApplicationScoped
@Transactional
public class FiguresStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** By the start of each quarter of an hour that had calls. */
    public Map<Instant, Figures> byTime(Instant since, Instant until, @Nullable String psap) {
        return summed("f.at", Instant.class, since, until, psap);
    }

    public Map<String, Figures> byPsap(Instant since, Instant until, @Nullable String psap) {
        return summed("f.psap", String.class, since, until, psap);
    }

    void add(FiguresEntity.Slot slot, Figures change) {
        FiguresEntity row = entities.find(FiguresEntity.class, slot.id(), LockModeType.PESSIMISTIC_WRITE);
        if (row == null) {
            row = new FiguresEntity(slot);
            entities.persist(row);
        }
        row.add(change);
    }

    private <K> Map<K, Figures> summed(String key, Class<K> type, Instant since, Instant until, @Nullable String psap) {
        TypedQuery<Object[]> query = entities.createQuery(
                        "select " + key + ", " + FiguresEntity.SUMS
                                + " from FiguresEntity f where f.at >= :since and f.at < :until"
                                + (psap == null ? "" : " and f.psap = :psap") + " group by " + key,
                        Object[].class)
                .setParameter("since", since)
                .setParameter("until", until);
        if (psap != null) {
            query.setParameter("psap", CallEntity.indexed(psap));
        }
        return query.getResultList().stream()
                .collect(Collectors.toMap(row -> type.cast(row[0]), FiguresEntity::summed));
    }
}
