package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Unfinished;
import org.jspecify.annotations.Nullable;

/** What is durable of one conversation, and the way to change it. Changes must take turns. */
final class Ledger {
    /** A transcript is read whole, so one caller must not be able to fill the heap with it. */
    static final int MAX_CHARACTERS = 4_000_000;

    static final int MAX_MESSAGES = 10_000;

    private final ChatContext context;
    private final @Nullable Tenure tenure;
    private Runnable leftQueue;
    private final Set<String> fingerprints = new HashSet<>();
    private final Map<String, Fix> sources = new HashMap<>();
    private long characters;
    private volatile Conversation conversation;
    private volatile boolean stored;

    /** @param leftQueue runs once, when the conversation stops waiting */
    Ledger(ChatContext context, Conversation conversation, @Nullable Tenure tenure, Runnable leftQueue) {
        this.tenure = tenure;
        this.context = context;
        this.conversation = conversation;
        this.leftQueue = leftQueue;
    }

    void restore(Unfinished unfinished) {
        stored = true;
        fingerprints.addAll(unfinished.fingerprints());
        characters = unfinished.characters();
        unfinished.sources().forEach(fix -> sources.put(fix.source(), fix));
    }

    Conversation conversation() {
        return conversation;
    }

    /** False until its first change is durable. */
    boolean isStored() {
        return stored;
    }

    boolean isOpen() {
        return conversation.state() != State.CLOSED;
    }

    boolean knows(@Nullable String fingerprint) {
        return fingerprints.contains(fingerprint);
    }

    void learn(List<String> storedFingerprints) {
        fingerprints.addAll(storedFingerprints);
    }

    boolean isFull() {
        return conversation.tally().received() >= MAX_MESSAGES || characters >= MAX_CHARACTERS;
    }

    @Nullable
    Tenure tenure() {
        return tenure;
    }

    /** Also for a conversation whose first change was not stored, and for one that another node has taken. */
    void leaveQueue() {
        leftQueue.run();
        leftQueue = () -> {};
    }

    Draft draft() {
        return new Draft(conversation, context.now(), sources, fingerprints::contains);
    }

    /** @param effect runs when the change is durable, before the desks are told */
    CompletableFuture<Void> commit(Draft draft, Consumer<Change> effect) {
        if (stored && draft.isEmpty()) {
            return completedFuture(null);
        }
        Change change = draft.change().under(tenure);
        CompletableFuture<Void> durable =
                !stored || draft.needsStoring() ? context.journal().apply(change) : completedFuture(null);
        return durable.thenRun(() -> {
            if (change.conversation().state() != State.WAITING) {
                leaveQueue();
            }
            conversation = change.conversation();
            stored = true;
            for (Message message : change.added()) {
                if (message.fingerprint() != null) {
                    fingerprints.add(message.fingerprint());
                    characters += message.text().length();
                }
            }
            change.data().stream()
                    .filter(datum -> datum.seq() < Datum.LAST)
                    .forEach(datum -> fingerprints.add(datum.fingerprint()));
            change.fixes().forEach(fix -> sources.put(fix.source(), fix));
            effect.accept(change);
            context.listener().accept(conversation);
        });
    }
}
