package org.beacon112.persistence.calllog;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.beacon112.persistence.Bulk;
import org.jspecify.annotations.Nullable;

/** The call log's lines. */
@ApplicationScoped
@Transactional
public class CallStore {
    /** As the databases sort them: a UUID has no sign there. */
    private static final Comparator<LoggedCall> OLDEST_FIRST = Comparator.comparing(
                    (LoggedCall call) -> call.arrival().at())
            .thenComparing(call -> call.id().toString());

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Inject
    private Bulk bulk;

    @Inject
    private FiguresStore figures;

    /** Adds or replaces lines with different ids, and keeps the figures in step. It may be repeated. */
    public void write(List<LoggedCall> calls) {
        Map<UUID, LoggedCall> known = known(calls.stream().map(LoggedCall::id).toList());
        List<CallEntity> added = new ArrayList<>();
        Map<FiguresEntity.Slot, Figures> changes = new HashMap<>();
        for (LoggedCall call : calls) {
            CallEntity row = new CallEntity(call);
            LoggedCall next = row.value();
            LoggedCall before = known.get(call.id());
            if (before == null) {
                added.add(row);
            } else if (next.version() > before.version()
                    && !(next.arrival().equals(before.arrival()) && next.fate().equals(before.fate()))) {
                entities.merge(row);
                changes.merge(FiguresEntity.Slot.of(before), Figures.NONE.minus(Figures.of(before)), Figures::plus);
            } else {
                continue;
            }
            changes.merge(FiguresEntity.Slot.of(next), Figures.of(next), Figures::plus);
        }
        bulk.insert(CallEntity.TARGET, added);
        changes.values().removeIf(Figures.NONE::equals);
        changes.forEach(figures::add);
    }

    /** In a surge nearly all are new, and so cost no entity. */
    private Map<UUID, LoggedCall> known(List<UUID> ids) {
        Set<UUID> present = bulk.present(CallEntity.TARGET.table(), ids);
        if (present.isEmpty()) {
            return Map.of();
        }
        return entities
                .createQuery("select c from CallEntity c where c.id in :ids", CallEntity.class)
                .setParameter("ids", present)
                .getResultList()
                .stream()
                .map(CallEntity::value)
                .collect(Collectors.toMap(LoggedCall::id, call -> call));
    }

    public Optional<LoggedCall> find(UUID id) {
        return Optional.ofNullable(entities.find(CallEntity.class, id)).map(CallEntity::value);
    }

    /** Newest first. */
    public List<LoggedCall> page(CallQuery query, CallQuery.@Nullable Key after, int limit) {
        return CallSearch.of(query, after)
                .flatMap(search ->
                        search.select(entities, "c", CallEntity.class).setMaxResults(limit).getResultList().stream())
                .map(CallEntity::value)
                .distinct()
                .sorted(OLDEST_FIRST.reversed())
                .limit(limit)
                .toList();
    }

    /** Whether more lines than that match. */
    public boolean exceeds(CallQuery query, int count) {
        return CallSearch.of(query, null)
                        .flatMap(search ->
                                search
                                        .select(entities, "c.id", UUID.class)
                                        .setMaxResults(count + 1)
                                        .getResultList()
                                        .stream())
                        .distinct()
                        .count()
                > count;
    }

    /** The conversations that began or ended since then, or are open; in pages, by their ids. */
    public List<UUID> conversationsToReview(Instant since, UUID after, int limit) {
        return entities.createQuery(
                        "select c.id from ConversationEntity c where c.id > :after"
                                + " and (c.startedAt >= :since or c.closedAt >= :since or c.closedAt is null) order by c.id",
                        UUID.class)
                .setParameter("since", since)
                .setParameter("after", after)
                .setMaxResults(limit)
                .getResultList();
    }

    public void eraseBefore(Instant time) {
        entities.createQuery("delete from CallEntity c where c.at < :time")
                .setParameter("time", time)
                .executeUpdate();
    }
}
