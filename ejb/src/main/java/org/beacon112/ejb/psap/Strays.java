package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.concurrent.CompletableFuture.failedFuture;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Changes;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.FencedException;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;

/**
 * Brings the entries that this node has acknowledged and spooled, while another took their conversation, into the
 * transcript at whichever node has it now. It may get the same ones again.
 */
record Strays(Chats chats, Switchboard switchboard, Custody custody, ConversationStore store) {
    /** Waits for the database. */
    CompletableFuture<Void> merge(List<Change> changes) {
        Map<UUID, Change> wholes = new LinkedHashMap<>();
        changes.forEach(change -> wholes.merge(change.conversation().id(), change, Changes::both));
        return CompletableFuture.allOf(wholes.values().stream().map(this::merge).toArray(CompletableFuture<?>[]::new));
    }

    private CompletableFuture<?> merge(Change whole) {
        UUID id = whole.conversation().id();
        String callId = whole.conversation().origin().callId();
        Chat maker = chats.find(id)
                .filter(chat -> Objects.equals(chat.tenure(), whole.tenure()))
                .orElse(null);
        if (maker == null || !maker.isOnTheLine()) {
            // The chat that made these entries would take them for stored.
            Optional.ofNullable(maker).ifPresent(Chat::lose);
            return switchboard.act(id, callId, new Deed.Merge(unstored(whole, store.transcript(id, Psap.MAX_TRAIL))));
        }
        // It is taken back as it is, so its entries keep their places.
        custody.settle(callId, null, null).join();
        Change own = new Change(
                maker.conversation(), whole.added(), List.of(), whole.fixes(), whole.data(), Map.of(), whole.tenure());
        return store.overwriteHeld(own) ? completedFuture(own) : failedFuture(new FencedException());
    }

    static Change unstored(Change whole, Transcript stored) {
        List<Message> messages = whole.added().stream()
                .filter(message -> stored.messages().stream().noneMatch(other -> Displaced.isSame(message, other)))
                .map(message -> message instanceof Message.Out out ? recognisable(out, stored) : message)
                .toList();
        List<Fix> fixes = whole.fixes().stream()
                .filter(fix -> stored.fixes().stream().noneMatch(other -> Displaced.isSame(fix, other)))
                .toList();
        return new Change(whole.conversation(), messages, List.of(), fixes, whole.data(), Map.of());
    }

    /** One that is still owed gives up an id that the other node has used, or the app would take it for a repeat. */
    private static Message.Out recognisable(Message.Out out, Transcript stored) {
        boolean clashes = out.delivery().isOpen()
                && stored.messages().stream()
                        .anyMatch(other -> other instanceof Message.Out sent && sent.messageId() == out.messageId());
        return out.as(
                clashes ? Deed.Merge.NO_ID : out.messageId(),
                requireNonNullElse(out.fingerprint(), Digests.fingerprint("stray\n" + out.at() + "\n" + out.text())));
    }
}
