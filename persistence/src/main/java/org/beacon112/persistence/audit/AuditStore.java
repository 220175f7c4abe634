package org.beacon112.persistence.audit;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

/** The audit log's table. Nothing changes a row. */
@ApplicationScoped
@Transactional
public class AuditStore {
    private static final Map<String, String> CONDITIONS = Map.of(
            "before", "a.id < :before",
            "actor", "a.actor = :actor",
            "kind", "a.kind = :kind",
            "subject", "a.subject = :subject",
            "text",
                    "(locate(:text, lower(a.action)) > 0 or locate(:text, lower(a.subject)) > 0"
                            + " or locate(:text, lower(a.detail)) > 0)",
            "earliest", "a.at >= :earliest",
            "latest", "a.at < :latest");

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public void add(List<AuditEntry> entries) {
        entries.forEach(entry -> entities.persist(new AuditEntity(entry)));
    }

    public List<AuditEntry> find(AuditQuery wanted) {
        String text = Columns.optionalText(wanted.text());
        Map<String, @Nullable Object> given = new TreeMap<>();
        given.put("before", wanted.before());
        given.put("actor", Columns.optionalText(wanted.user()));
        given.put("kind", wanted.kind());
        given.put("subject", Columns.optionalText(wanted.subject()));
        given.put("text", text == null ? null : text.toLowerCase(Locale.ROOT));
        given.put("earliest", wanted.from());
        given.put("latest", wanted.until());
        given.values().removeIf(Objects::isNull);
        TypedQuery<AuditEntity> query = entities.createQuery(
                given.keySet().stream()
                        .map(CONDITIONS::get)
                        .collect(Collectors.joining(
                                " and ", "select a from AuditEntity a where ", " order by a.id desc")),
                AuditEntity.class);
        given.forEach(query::setParameter);
        return query.setMaxResults(wanted.limit()).getResultList().stream()
                .map(AuditEntity::value)
                .toList();
    }

    public int eraseBefore(Instant time) {
        return entities.createQuery("delete from AuditEntity a where a.at < :time")
                .setParameter("time", time)
                .executeUpdate();
    }
}
