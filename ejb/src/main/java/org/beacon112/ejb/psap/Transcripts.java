package org.beacon112.ejb.psap;

import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Changes;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Reads transcripts from the database, with what is still in the spool; and from memory while it is away. */
final class Transcripts {
    private static final int FILLED_IN_A_ROUND = 100;

    private record Hold(UUID id, @Nullable Tenure tenure) {
        Hold(Change whole) {
            this(whole.conversation().id(), whole.tenure());
        }
    }

    private final ConversationStore store;
    private final Detour<Change> detour;
    private final Recall recall;
    /** So that those which the budget has abridged are not read again and again. */
    private final Set<Hold> filled = new HashSet<>();

    Transcripts(ConversationStore store, Detour<Change> detour, Recall recall) {
        this.store = store;
        this.detour = detour;
        this.recall = recall;
    }

    /** If entries are missing, a fault says so. */
    Transcript shown(UUID id) {
        return read(id, () -> store.transcript(id, Psap.MAX_TRAIL), true);
    }

    /** With the files. It is complete, or fails. */
    Transcript handedOver(UUID id) {
        Transcript transcript = read(id, () -> store.transcript(id, Psap.MAX_TRAIL, true), false);
        List<Message> messages = transcript.messages().stream()
                .map(message -> message.body() != null
                                || message.details().files().isEmpty()
                        ? message
                        : message.with(
                                message.seq(), store.body(id, message.seq()).orElse(null)))
                .toList();
        return new Transcript(messages, transcript.fixes(), transcript.sources(), transcript.data());
    }

    List<Message> messages(UUID id) {
        return read(id, () -> new Transcript(store.messages(id, false), List.of()), true)
                .messages();
    }

    Optional<Part> body(UUID id, int seq) {
        return recall.of(id).stream()
                .flatMap(whole -> whole.added().stream())
                .filter(message -> message.seq() == seq)
                .flatMap(message -> Stream.ofNullable(message.body()))
                .findFirst()
                .or(() -> store.body(id, seq));
    }

    /** Fetches what was said before this node held a conversation. Call it now and then, on one thread. */
    void fill(Chats chats) {
        filled.removeIf(hold -> recall.of(hold.id()).isEmpty());
        List<Change> lacking = recall.all()
                .filter(whole -> !Wholes.isComplete(whole))
                .filter(whole -> !filled.contains(new Hold(whole)))
                .filter(whole -> !detour.holds(whole.conversation().id().toString()))
                .limit(FILLED_IN_A_ROUND)
                .toList();
        for (Change whole : lacking) {
            UUID id = whole.conversation().id();
            Change stored = Wholes.of(whole.conversation(), store.transcript(id, Wholes.TRAIL));
            recall.fill(stored);
            chats.find(id)
                    .ifPresent(chat -> chat.learn(Wholes.unfinished(stored).fingerprints()));
            filled.add(new Hold(whole));
        }
    }

    private Transcript read(UUID id, Supplier<Transcript> query, boolean mayLack) {
        // Before the query, since the replay may end during it.
        boolean behind = detour.holds(id.toString());
        Change known = recall.of(id).orElse(null);
        if (known == null) {
            return query.get();
        }
        if (detour.isClear() || !Wholes.isComplete(known)) {
            try {
                Transcript stored = detour.read(query);
                if (!behind) {
                    return stored;
                }
                known = Changes.both(Wholes.of(known.conversation(), stored), known);
            } catch (PersistenceException e) {
                known = recall.of(id).orElse(known);
            }
        }
        if (Wholes.isComplete(known)) {
            return Wholes.transcript(known);
        }
        if (!mayLack) {
            throw new DatabaseDownException();
        }
        return withNotice(known);
    }

    private static Transcript withNotice(Change whole) {
        Transcript part = Wholes.transcript(whole);
        int missing = Wholes.missingMessages(whole);
        List<Datum> data = new ArrayList<>(part.data());
        data.add(Findings.fault(
                "Until the database is back, "
                        + (missing > 0 ? missing + " of the earlier messages" : "documents about the caller")
                        + " cannot be shown",
                null));
        return new Transcript(part.messages(), part.fixes(), part.sources(), data);
    }
}
