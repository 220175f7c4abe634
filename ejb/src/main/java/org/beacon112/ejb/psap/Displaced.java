package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;

/**
 * Adds entries that have lost their place to the end of their conversation at this node, each once.
 *
 * @param homeless gets those whose conversation is over
 */
record Displaced(Chats chats, Recall recall, Consumer<Change> homeless) {
    CompletableFuture<Void> merge(List<Change> changes) {
        CompletableFuture<Void> done = completedFuture(null);
        for (Change change : changes) {
            Optional<Chat> chat = chats.find(change.conversation().id());
            if (chat.isPresent()) {
                done = done.thenCompose(before -> chat.get().amend(draft -> add(change, draft)));
            } else if (!change.added().isEmpty()
                    || !change.fixes().isEmpty()
                    || !change.data().isEmpty()) {
                homeless.accept(change);
            }
        }
        return done;
    }

    private void add(Change change, Draft draft) {
        Change known = recall.of(change.conversation().id()).orElseThrow();
        int lastMessageId = known.conversation().tally().extent().lastMessageId();
        for (Message message : change.added()) {
            if (known.added().stream().noneMatch(other -> isSame(message, other))) {
                draft.add(message.with(draft.nextSeq(), message.body()));
                lastMessageId = Math.max(lastMessageId, message instanceof Message.Out out ? out.messageId() : 0);
            }
        }
        draft.continueAfter(lastMessageId);
        Fix inUse = known.conversation().tally().lastFix();
        for (Fix fix : change.fixes()) {
            if (known.fixes().stream().noneMatch(other -> isSame(fix, other))) {
                draft.insert(fix, inUse == null || fix.at().isAfter(inUse.at()));
            }
        }
        change.data().forEach(draft::keep);
    }

    /** A caller who missed the acknowledgement has sent it again, with the same fingerprint. */
    static boolean isSame(Message one, Message other) {
        return one.fingerprint() != null
                ? one.fingerprint().equals(other.fingerprint())
                : one.at().equals(other.at()) && one.text().equals(other.text());
    }

    static boolean isSame(Fix one, Fix other) {
        return one.at().equals(other.at()) && one.source().equals(other.source());
    }
}
