package org.beacon112.ejb.psap;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/** What call takers, and the participants of a room, do to a conversation. Each step takes its turn. */
record Attendant(Chat chat, ChatContext context, Ledger ledger, Sender sender) {
    CompletableFuture<Conversation> answer(String taker) {
        return byTaker(draft -> {
            String first = ledger.conversation().handling().taker();
            if (first == null) {
                draft.answer(taker);
            } else if (!taker.equals(first)) {
                throw new ConflictException("The conversation was answered by " + first + ".");
            }
        });
    }

    /**
     * One whose key has been seen is not sent again.
     *
     * @param taker also answers a waiting conversation; absent for an automatic message
     */
    CompletableFuture<Conversation> reply(@Nullable String taker, Reply reply) {
        return byTaker(draft -> {
            if (reply.body() != null
                    && (ledger.conversation().channel() == Channel.PEMEA || !draft.hasRoomFor(reply.body()))) {
                throw new ConflictException("A room takes no files, and no conversation more than 16 MB of them.");
            }
            if (taker != null && ledger.conversation().state() == State.WAITING) {
                draft.answer(taker);
            }
            if (!ledger.knows(reply.fingerprint())) {
                draft.say(Message.Kind.TEXT, reply, taker);
            }
        });
    }

    /** For a participant of a room. */
    CompletableFuture<Conversation> post(String author, Wording wording, String fingerprint) {
        return chat.change(draft -> {
            if (ledger.isFull()) {
                throw new ConflictException("The conversation is as long as it can be.");
            }
            draft.heard(ledger.conversation().contact().caller(), Conversation.Presence.PRESENT);
            draft.receive(Message.Kind.TEXT, wording, author, fingerprint);
        });
    }

    CompletableFuture<Conversation> typing(boolean active) {
        return byTaker(draft -> {
            if (chat.maySend()) {
                sender.typing(ledger.conversation(), active);
            }
        });
    }

    CompletableFuture<Conversation> close() {
        return byTaker(draft -> {
            if (ledger.conversation().channel() != Channel.CALL
                    && ledger.conversation().channel() != Channel.ALERT) {
                draft.say(
                        Message.Kind.STOP,
                        context.psaps()
                                .get(ledger.conversation().origin().psap())
                                .farewell());
            }
            draft.close(Party.TAKER, null);
        });
    }

    private CompletableFuture<Conversation> byTaker(Consumer<Draft> action) {
        return chat.change(draft -> {
            if (ledger.conversation().channel() == Channel.CALL && !chat.isOnTheLine()) {
                throw new ConflictException("The call has ended.");
            }
            if (ledger.conversation().isLeaving()) {
                throw new ConflictException("The conversation is being handed to another PSAP.");
            }
            action.accept(draft);
        });
    }
}
