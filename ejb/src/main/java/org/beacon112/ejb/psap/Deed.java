package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/** Something that is done to a conversation, at whichever node has it. Each may be done twice if an answer is lost. */
sealed interface Deed {
    CompletableFuture<Conversation> on(Chat chat, Transfers transfers);

    /** How long another node may take over it. */
    default Duration patience() {
        return Switchboard.PATIENCE;
    }

    record Answer(String taker) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.attendant().answer(taker);
        }
    }

    record Say(String taker, Reply reply) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.attendant().reply(taker, reply);
        }
    }

    record Read(int seq) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.change(draft -> draft.readUpTo(seq));
        }
    }

    record Typing(boolean active) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.attendant().typing(active);
        }
    }

    record Close() implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.attendant().close();
        }
    }

    /** A room has its own way for that. */
    record Translation(int ofSeq, Wording wording) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.conversation().channel() == Conversation.Channel.PEMEA
                    ? completedFuture(chat.conversation())
                    : chat.attendant().reply(null, new Reply(List.of(wording), null, null, ofSeq));
        }
    }

    record Move(
            Transfer.Kind kind, Transfer.Peer to, @Nullable String reason) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return transfers.move(chat.conversation().id(), kind, to, reason);
        }

        @Override
        public Duration patience() {
            return Duration.ofMinutes(5);
        }
    }

    /** Adds another PSAP to a call. */
    record Invite(Transfer.Peer psap) implements Deed {
        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return transfers
                    .invite(chat.conversation(), chat.control().orElseThrow(ConflictException::closed), psap)
                    .thenApply(done -> chat.conversation());
        }

        @Override
        public Duration patience() {
            return Duration.ofMinutes(5);
        }
    }

    /** Adds {@link Strays}, each of which has a fingerprint, to the transcript's end. */
    record Merge(Change strays) implements Deed {
        /** Of a message that is to get the next id. */
        static final int NO_ID = 0;

        @Override
        public CompletableFuture<Conversation> on(Chat chat, Transfers transfers) {
            return chat.amend(draft -> add(draft, chat.conversation().tally().lastFix()))
                    .thenApply(done -> chat.conversation());
        }

        private void add(Draft draft, @Nullable Fix inUse) {
            draft.follow(strays.conversation());
            for (Message message : strays.added()) {
                if (!draft.knows(requireNonNull(message.fingerprint()))) {
                    Message placed = message.with(draft.nextSeq(), message.body());
                    draft.add(
                            placed instanceof Message.Out out && out.messageId() == NO_ID
                                    ? out.as(draft.nextMessageId(), out.fingerprint())
                                    : placed);
                }
            }
            strays.fixes()
                    .forEach(fix -> draft.insert(fix, inUse == null || fix.at().isAfter(inUse.at())));
            strays.data().forEach(draft::keep);
        }
    }
}
