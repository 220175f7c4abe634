package org.beacon112.persistence.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.beacon112.persistence.psap.Conversation;

/** Erases conversations that are past their retention. */
@ApplicationScoped
@Transactional
public class OldConversations {
    /** The tables that have no foreign key to cascade along. */
    private static final List<String> PARTS =
            List.of("message", "message_body", "location", "caller_data", "translation", "tenure");

    /** Fired before their rows go, for what is kept of them outside the database. */
    public record Erasing(List<UUID> conversations) {}

    @Inject
    private Event<Erasing> erasing;

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** Returns how many it has erased, each whole. */
    public int eraseClosedBefore(Instant time, int most) {
        List<UUID> ids = entities.createQuery(
                        "select c.id from ConversationEntity c where c.closedAt < :time and c.state = :closed",
                        UUID.class)
                .setParameter("time", time)
                .setParameter("closed", Conversation.State.CLOSED)
                .setMaxResults(most)
                .getResultList();
        return erase(ids);
    }

    /**
     * The same for tests.
     *
     * @param caller how the callers' URIs begin, without a wildcard of SQL's
     */
    public int eraseTestsBefore(String caller, Instant time, int most) {
        return erase(entities.createQuery(
                        "select c.id from ConversationEntity c"
                                + " where c.test = true and c.closedAt < :time and c.caller.uri like :caller",
                        UUID.class)
                .setParameter("time", time)
                .setParameter("caller", caller + "%")
                .setMaxResults(most)
                .getResultList());
    }

    private int erase(List<UUID> ids) {
        if (!ids.isEmpty()) {
            erasing.fire(new Erasing(ids));
            // Written out, since JPA has no portable way to bind a UUID in SQL.
            String among = ids.stream().map(id -> "'" + id + "'").collect(Collectors.joining(", ", " in (", ")"));
            PARTS.forEach(table -> entities.createNativeQuery("delete from " + table + " where conversation_id" + among)
                    .executeUpdate());
            entities.createNativeQuery("delete from conversation where id" + among)
                    .executeUpdate();
        }
        return ids.size();
    }
}
