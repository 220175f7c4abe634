package org.beacon112.persistence.psap;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.PersistenceContext;
import jakarta.persistence.TypedQuery;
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
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/** Conversations with their transcripts and trails. */
@ApplicationScoped
@Transactional
public class ConversationStore {
    private static final int IDS_PER_QUERY = 500;
    private static final List<Message.Delivery> OPEN = List.of(Message.Delivery.PENDING, Message.Delivery.RETRYING);

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Inject
    private Bulk bulk;

    @Inject
    private Fence fence;

    /** As {@link #write}, for those whose {@link Tenure} holds. Returns the others. */
    public List<Change> writeHeld(List<Change> changes) {
        List<Change> fenced = keptOut(changes);
        write(changes.stream().filter(change -> !fenced.contains(change)).toList());
        return fenced;
    }

    /** As {@link #overwrite}. False, and nothing is stored, if its {@link Tenure} has ended. */
    public boolean overwriteHeld(Change change) {
        boolean held = keptOut(List.of(change)).isEmpty();
        if (held) {
            overwrite(change);
        }
        return held;
    }

    /** Those whose {@link Tenure} has ended. */
    public List<Change> keptOut(List<Change> changes) {
        return changes.stream().anyMatch(change -> change.tenure() != null) ? fence.keptOut(changes) : List.of();
    }

    /** Stores changes of different conversations in one transaction. */
    public void write(List<Change> changes) {
        List<ConversationEntity> updated = new ArrayList<>();
        List<MessageEntity> messages = new ArrayList<>();
        List<FixEntity> fixes = new ArrayList<>();
        for (Change change : changes) {
            ConversationEntity row = new ConversationEntity(change.conversation());
            if (change.conversation().transfer() == null) {
                updated.add(row);
            } else {
                entities.merge(row);
            }
            writeEntries(change, entry -> {
                if (entry instanceof MessageEntity message) {
                    messages.add(message);
                } else if (entry instanceof FixEntity fix) {
                    fixes.add(fix);
                } else {
                    entities.persist(entry);
                }
            });
        }
        int[] found = bulk.update(
                ConversationEntity.UPDATE,
                updated.stream().map(ConversationEntity::progress).toList());
        for (int i = 0; i < found.length; i++) {
            if (found[i] == 0) {
                entities.persist(updated.get(i));
            }
        }
        bulk.insert(MessageEntity.TARGET, messages);
        bulk.insert(FixEntity.TARGET, fixes);
    }

    /** Stores a change over whatever is left of an attempt whose outcome is unknown. */
    public void overwrite(Change change) {
        entities.merge(new ConversationEntity(change.conversation()));
        writeEntries(change, entities::merge);
    }

    /** Erases the messages, fixes and data that are numbered beyond these counts. */
    public void cutAfter(UUID id, int messages, int fixes, int data) {
        // Written out, since JPA has no portable way to bind a UUID in SQL.
        Map.of(
                        "message",
                        messages,
                        "message_body",
                        messages,
                        "translation",
                        messages,
                        "location",
                        fixes,
                        "caller_data",
                        data)
                .forEach((table, last) -> entities.createNativeQuery(
                                "delete from " + table + " where conversation_id = '" + id + "' and seq > " + last)
                        .executeUpdate());
    }

    /** For each of these conversations that has any, the fingerprints of its messages. */
    public Map<UUID, Set<String>> fingerprints(List<UUID> ids) {
        return forIds(
                        "select m.entry.conversation, m.fingerprint from MessageEntity m"
                                + " where m.entry.conversation in :ids and m.fingerprint is not null",
                        Object[].class,
                        ids)
                .collect(Collectors.groupingBy(
                        row -> (UUID) row[0], Collectors.mapping(row -> (String) row[1], Collectors.toSet())));
    }

    /** Those of the ids that are stored, without their locations. */
    public Map<UUID, Conversation> heads(List<UUID> ids) {
        return forIds("select c from ConversationEntity c where c.id in :ids", ConversationEntity.class, ids)
                .collect(Collectors.toMap(ConversationEntity::id, row -> row.value(null)));
    }

    public Optional<Conversation> find(UUID id) {
        return values(Stream.ofNullable(entities.find(ConversationEntity.class, id))
                        .toList())
                .stream()
                .findFirst();
    }

    public List<Conversation> find(ConversationQuery wanted) {
        TypedQuery<ConversationEntity> query = entities.createQuery(
                        "select c from ConversationEntity c where c.state in :states and c.test = :test"
                                + (wanted.psap() == null ? "" : " and c.psap = :psap")
                                + (wanted.callId() == null ? "" : " and c.callId = :callId")
                                + (wanted.outcomes().isEmpty() ? "" : " and c.outcome in :outcomes")
                                + paging(wanted),
                        ConversationEntity.class)
                .setParameter("states", wanted.states())
                .setParameter("test", wanted.test());
        if (wanted.psap() != null) {
            query.setParameter("psap", wanted.psap());
        }
        if (wanted.callId() != null) {
            query.setParameter("callId", Columns.text(wanted.callId()));
        }
        if (!wanted.outcomes().isEmpty()) {
            query.setParameter("outcomes", wanted.outcomes());
        }
        Conversation after = wanted.after();
        if (after != null) {
            query.setParameter("at", after.origin().startedAt()).setParameter("id", after.id());
            if (wanted.byPriority()) {
                query.setParameter("priority", after.origin().access().priority());
            }
        }
        return values(query.setMaxResults(wanted.limit()).getResultList());
    }

    /**
     * The conversations that this one's caller had before it, newest first.
     *
     * @param psap absent for all
     */
    public List<Conversation> earlier(Conversation conversation, @Nullable String psap, int limit) {
        Caller caller = conversation.contact().caller();
        TypedQuery<ConversationEntity> query = entities.createQuery(
                        "select c from ConversationEntity c where c.party in :parties and c.test = false"
                                + " and c.startedAt < :at"
                                + (psap == null ? "" : " and c.psap = :psap")
                                + " order by c.startedAt desc",
                        ConversationEntity.class)
                // Rows from before there was such a column have the address as it was sent.
                .setParameter(
                        "parties",
                        List.of(
                                Columns.text(caller.party()),
                                Columns.text(requireNonNullElse(caller.identity(), caller.uri()))))
                .setParameter("at", conversation.origin().startedAt());
        if (psap != null) {
            query.setParameter("psap", psap);
        }
        return values(query.setMaxResults(limit).getResultList());
    }

    public Transcript transcript(UUID id, int maxFixes) {
        return transcript(id, maxFixes, false);
    }

    /** @param withFiles whether the messages that have files come with their bodies */
    public Transcript transcript(UUID id, int maxFixes, boolean withFiles) {
        List<Fix> fixes = entities
                .createQuery(
                        "select f from FixEntity f where f.entry.conversation = :id order by f.entry.seq desc",
                        FixEntity.class)
                .setParameter("id", id)
                .setMaxResults(maxFixes)
                .getResultList()
                .stream()
                .flatMap(fix -> fix.value().stream())
                .sorted(Comparator.comparingInt(Fix::seq))
                .toList();
        List<Message> messages = messages(id, withFiles);
        List<Datum> data = forIds(
                        "select d from DatumEntity d where d.entry.conversation in :ids order by d.entry.seq",
                        DatumEntity.class,
                        List.of(id))
                .map(DatumEntity::value)
                .toList();
        return new Transcript(messages, fixes, sources(List.of(id)).getOrDefault(id, List.of()), data);
    }

    public List<Message> messages(UUID id, boolean withFiles) {
        return forIds(
                        "select m from MessageEntity m where m.entry.conversation in :ids order by m.entry.seq",
                        MessageEntity.class,
                        List.of(id))
                .map(row -> row.value(() -> withFiles ? body(id, row.seq()) : Optional.empty()))
                .toList();
    }

    /** The whole body of a message that has more than text and location. */
    public Optional<Part> body(UUID id, int seq) {
        return Optional.ofNullable(entities.find(BodyEntity.class, new EntryKey(id, seq)))
                .map(BodyEntity::value);
    }

    /**
     * What a starting node takes up again, oldest first: conversations that are open, were closed since that time, or
     * still owe the caller a message.
     */
    public List<Unfinished> unfinished(Instant closedSince) {
        return takeUp(values(entities.createQuery(
                        "select c from ConversationEntity c where c.closedAt is null or c.closedAt > :since or c.id in"
                                + " (select m.entry.conversation from MessageEntity m where m.delivery in :open)"
                                + " order by c.startedAt",
                        ConversationEntity.class)
                .setParameter("since", closedSince)
                .setParameter("open", OPEN)
                .getResultList()));
    }

    /** The same for these conversations, finished or not. */
    public List<Unfinished> unfinished(List<UUID> ids) {
        return takeUp(find(ids));
    }

    /** Oldest first. */
    public List<Conversation> find(List<UUID> ids) {
        return values(forIds("select c from ConversationEntity c where c.id in :ids", ConversationEntity.class, ids)
                        .toList())
                .stream()
                .sorted(Comparator.comparing(
                        conversation -> conversation.origin().startedAt()))
                .toList();
    }

    private List<Unfinished> takeUp(List<Conversation> conversations) {
        Map<UUID, List<Message.Out>> owed = entities
                .createQuery("select m from MessageEntity m where m.delivery in :open", MessageEntity.class)
                .setParameter("open", OPEN)
                .getResultList()
                .stream()
                .collect(Collectors.groupingBy(
                        MessageEntity::conversation,
                        Collectors.mapping(
                                row -> (Message.Out) row.value(() -> body(row.conversation(), row.seq())),
                                Collectors.toList())));
        List<UUID> ids = conversations.stream().map(Conversation::id).toList();
        Map<UUID, List<Fix>> sources = sources(ids);
        Map<Object, List<Object[]>> seen = Stream.of(
                        "select m.entry.conversation, m.fingerprint, length(m.content) from MessageEntity m"
                                + " where m.entry.conversation in :ids and m.fingerprint is not null",
                        "select d.entry.conversation, d.fingerprint, 0 from DatumEntity d where d.entry.conversation in :ids")
                .flatMap(query -> forIds(query, Object[].class, ids))
                .collect(Collectors.groupingBy(row -> row[0]));
        return conversations.stream()
                .map(conversation -> {
                    List<Object[]> rows = seen.getOrDefault(conversation.id(), List.of());
                    return new Unfinished(
                            conversation,
                            rows.stream().map(row -> (String) row[1]).toList(),
                            rows.stream()
                                    .mapToLong(row -> ((Number) row[2]).longValue())
                                    .sum(),
                            owed.getOrDefault(conversation.id(), List.of()),
                            sources.getOrDefault(conversation.id(), List.of()));
                })
                .toList();
    }

    /** The order of {@link ConversationQuery#order}, and where in it the page begins. */
    private static String paging(ConversationQuery wanted) {
        String later = wanted.newestFirst()
                ? "(c.startedAt < :at or (c.startedAt = :at and c.id < :id))"
                : "(c.startedAt > :at or (c.startedAt = :at and c.id > :id))";
        String order = wanted.newestFirst() ? "c.startedAt desc, c.id desc" : "c.startedAt, c.id";
        if (wanted.byPriority()) {
            later = "(c.priority < :priority or (c.priority = :priority and " + later + "))";
            order = "c.priority desc, " + order;
        }
        return (wanted.after() == null ? "" : " and " + later) + " order by " + order;
    }

    private void writeEntries(Change change, Consumer<Object> add) {
        UUID id = change.conversation().id();
        for (Message message : change.added()) {
            add.accept(new MessageEntity(id, message));
            if (message.body() != null) {
                add.accept(new BodyEntity(new EntryKey(id, message.seq()), message.body()));
            }
        }
        for (Fix fix : change.fixes()) {
            Consumer<Object> save = fix.seq() == Fix.LAST ? entities::merge : add;
            save.accept(new FixEntity(id, fix));
        }
        for (Datum datum : change.data()) {
            Consumer<Object> save = datum.seq() == Datum.LAST ? entities::merge : add;
            save.accept(new DatumEntity(id, datum));
        }
        for (Message.Out message : change.redelivered()) {
            MessageEntity row = entities.find(MessageEntity.class, new EntryKey(id, message.seq()));
            if (row == null) {
                // A standby has taken over without it.
                add.accept(new MessageEntity(id, message));
            } else {
                row.redeliver(message.delivery());
            }
        }
        if (!change.receipts().isEmpty()) {
            entities.createQuery(
                            "select m from MessageEntity m where m.entry.conversation = :id"
                                    + " and m.delivery is not null and m.messageId in :messageIds",
                            MessageEntity.class)
                    .setParameter("id", id)
                    .setParameter(
                            "messageIds",
                            change.receipts().keySet().stream()
                                    .map(String::valueOf)
                                    .toList())
                    // The rows are those of earlier changes; a flush would check the whole batch each time.
                    .setFlushMode(FlushModeType.COMMIT)
                    .getResultList()
                    .forEach(row -> row.advance(change.receipts()));
        }
    }

    private Map<UUID, List<Fix>> sources(List<UUID> ids) {
        Map<UUID, List<Fix>> sources = new HashMap<>();
        // In two steps, since H2 would run a subquery again for each row.
        forIds(
                        "select f.entry.conversation, max(f.entry.seq) as newest from FixEntity f"
                                + " where f.entry.conversation in :ids group by f.entry.conversation, f.source order by newest",
                        Object[].class,
                        ids)
                .map(row -> entities.find(FixEntity.class, new EntryKey((UUID) row[0], (Integer) row[1])))
                .forEach(row -> row.value()
                        .ifPresent(fix -> sources.computeIfAbsent(row.conversation(), id -> new ArrayList<>())
                                .add(fix)));
        return sources;
    }

    private List<Conversation> values(List<ConversationEntity> rows) {
        Map<UUID, Fix> lastFixes = new HashMap<>();
        forIds(
                        "select f from FixEntity f, ConversationEntity c"
                                + " where c.id in :ids and f.entry.conversation = c.id and f.entry.seq = c.currentFix",
                        FixEntity.class,
                        rows.stream().map(ConversationEntity::id).toList())
                .forEach(row -> row.value().ifPresent(fix -> lastFixes.put(row.conversation(), fix)));
        return rows.stream().map(row -> row.value(lastFixes.get(row.id()))).toList();
    }

    private <T> Stream<T> forIds(String query, Class<T> type, List<UUID> ids) {
        List<T> rows = new ArrayList<>();
        for (int from = 0; from < ids.size(); from += IDS_PER_QUERY) {
            List<UUID> some = ids.subList(from, Math.min(ids.size(), from + IDS_PER_QUERY));
            rows.addAll(
                    entities.createQuery(query, type).setParameter("ids", some).getResultList());
        }
        return rows.stream();
    }
}
