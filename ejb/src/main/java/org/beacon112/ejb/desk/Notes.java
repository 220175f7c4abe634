package org.beacon112.ejb.desk;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.persistence.PersistenceException;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.desk.Note;
import org.beacon112.persistence.desk.NoteStore;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.persistence.psap.Transfer;
import org.jspecify.annotations.Nullable;

/** The call takers' notes and outcomes. They can be written after a conversation has closed, too. */
@ApplicationScoped
public class Notes {
    public static final int MAX_NOTES = 200;
    private static final int MAX_FORMER = 20;
    private static final int RECENT_CHARACTERS = 4_000_000;

    /** @param notes those with a text, oldest first */
    public record Sheet(Note.@Nullable Disposition disposition, List<Note> notes) {}

    @Inject
    private NoteStore store;

    @EJB
    private Psap psap;

    @Inject
    private Durability durability;

    @Inject
    private Outages outages;

    /** By conversation, those last read or written. They stand in for the database, and add what the spool has. */
    private final Cache<UUID, List<Note>> recent = Caffeine.newBuilder()
            .maximumWeight(RECENT_CHARACTERS)
            .<UUID, List<Note>>weigher((id, notes) -> notes.stream()
                    .mapToInt(
                            note -> 100 + (note.text() == null ? 0 : note.text().length()))
                    .sum())
            .executor(Runnable::run)
            .build();

    private Detour<Note> detour;

    @PostConstruct
    void open() {
        detour = outages.detour(
                Detour.Kind.NOTE, Note.class, note -> note.conversation().toString());
        detour.replayBy(notes -> notes.forEach(this::store));
    }

    void restore(@Observes Node.Restoring restoring) {
        detour.leftOver(this::remember);
    }

    void forget(@Observes Erasures.Erased erased) {
        recent.invalidateAll();
    }

    /** With the notes of the PSAPs of this node that had the conversation before. */
    public Sheet of(Conversation conversation) {
        List<Note> all = read(Stream.concat(Stream.of(conversation), former(conversation))
                .map(Conversation::id)
                .toList());
        return new Sheet(
                latest(all).get(conversation.id()),
                all.stream().filter(note -> note.text() != null).toList());
    }

    /** Of those that have one. */
    public Map<UUID, Note.Disposition> dispositions(List<UUID> ids) {
        return latest(read(ids));
    }

    /** Returns when it is durable; false where the conversation has {@link #MAX_NOTES} already. */
    public boolean add(
            UUID conversation, String author, @Nullable String text, Note.@Nullable Disposition disposition) {
        if (read(List.of(conversation)).size() >= MAX_NOTES) {
            return false;
        }
        Note note = new Note(UUID.randomUUID(), conversation, author, Instant.now(), text, disposition);
        detour.write(note, () -> store(note));
        remember(note);
        return true;
    }

    private void store(Note note) {
        store.add(note);
        durability.sync();
    }

    /** Oldest first. */
    private List<Note> read(List<UUID> ids) {
        Map<UUID, Note> all = new LinkedHashMap<>();
        List<UUID> behind =
                ids.stream().filter(id -> detour.holds(id.toString())).toList();
        try {
            List<Note> stored = store.of(ids);
            stored.forEach(note -> all.put(note.id(), note));
            stored.forEach(this::remember);
        } catch (PersistenceException e) {
            behind = ids;
        }
        recent.getAllPresent(behind).values().forEach(notes -> notes.forEach(note -> all.putIfAbsent(note.id(), note)));
        return all.values().stream().sorted(Comparator.comparing(Note::at)).toList();
    }

    private void remember(Note note) {
        recent.asMap()
                .merge(
                        note.conversation(),
                        List.of(note),
                        (known, added) -> known.stream()
                                        .anyMatch(one -> one.id().equals(note.id()))
                                ? known
                                : Stream.concat(known.stream(), added.stream()).toList());
    }

    private Stream<Conversation> former(Conversation conversation) {
        Transfer transfer = conversation.transfer();
        if (transfer == null || transfer.direction() != Transfer.Direction.IN) {
            return Stream.empty();
        }
        ConversationQuery moved = new ConversationQuery(
                null, conversation.origin().callId(), Set.of(Conversation.State.CLOSED), false, true, MAX_FORMER);
        return psap.find(moved).stream()
                .filter(other -> other.handling().hasMoved()
                        && other.contact().caller().mayBe(conversation.contact().caller()));
    }

    private static Map<UUID, Note.Disposition> latest(List<Note> notes) {
        Map<UUID, Note.Disposition> latest = new HashMap<>();
        for (Note note : notes) {
            if (note.disposition() != null) {
                latest.put(note.conversation(), note.disposition());
            }
        }
        return latest;
    }
}
