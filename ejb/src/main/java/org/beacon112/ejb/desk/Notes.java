package org.beacon112.ejb.desk;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.desk.Note;
import org.beacon112.persistence.desk.NoteStore;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationQuery;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Transfer;
import org.jspecify.annotations.Nullable;

/** The call takers' notes and outcomes. They can be written after a conversation has closed, too. */
@ApplicationScoped
public class Notes {
    public static final int MAX_NOTES = 200;
    private static final int MAX_FORMER = 20;

    /** @param notes those with a text, oldest first */
    public record Sheet(Note.@Nullable Disposition disposition, List<Note> notes) {}

    @Inject
    private NoteStore store;

    @Inject
    private ConversationStore conversations;

    @Inject
    private Durability durability;

    /** With the notes of the PSAPs of this node that had the conversation before. */
    public Sheet of(Conversation conversation) {
        List<Note> all = store.of(Stream.concat(Stream.of(conversation), former(conversation))
                .map(Conversation::id)
                .toList());
        return new Sheet(
                latest(all).get(conversation.id()),
                all.stream().filter(note -> note.text() != null).toList());
    }

    /** Of those that have one. */
    public Map<UUID, Note.Disposition> dispositions(List<UUID> ids) {
        return latest(store.of(ids));
    }

    /** Returns when it is durable; false where the conversation has {@link #MAX_NOTES} already. */
    public boolean add(
            UUID conversation, String author, @Nullable String text, Note.@Nullable Disposition disposition) {
        if (store.of(List.of(conversation)).size() >= MAX_NOTES) {
            return false;
        }
        store.add(new Note(UUID.randomUUID(), conversation, author, Instant.now(), text, disposition));
        durability.sync();
        return true;
    }

    private Stream<Conversation> former(Conversation conversation) {
        Transfer transfer = conversation.transfer();
        if (transfer == null || transfer.direction() != Transfer.Direction.IN) {
            return Stream.empty();
        }
        ConversationQuery moved = new ConversationQuery(
                null, conversation.origin().callId(), Set.of(Conversation.State.CLOSED), false, true, MAX_FORMER);
        return conversations.find(moved).stream()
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
