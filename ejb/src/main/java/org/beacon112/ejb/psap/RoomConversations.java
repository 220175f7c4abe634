package org.beacon112.ejb.psap;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/** The conversations of PEMEA's rooms. Each action completes when it is durable, or fails with {@link ConflictException}. */
public final class RoomConversations {
    private final Chats chats;
    private final Switchboard switchboard;
    private final Consumer<RoomLink> connect;

    RoomConversations(Chats chats, Switchboard switchboard, Consumer<RoomLink> connect) {
        this.switchboard = switchboard;
        this.chats = chats;
        this.connect = connect;
    }

    public void connect(RoomLink link) {
        connect.accept(link);
    }

    /** The same Call Identifier again gives the same conversation, with the request's locations and data added. */
    public CompletableFuture<Conversation> open(EmergencyRequest request, Decision decision) {
        return chats.openRoom(request, decision);
    }

    /** @param key the same key is stored once */
    public CompletableFuture<Conversation> post(
            UUID id, String author, @Nullable String language, String text, String key) {
        return chats.act(
                id,
                chat -> chat.attendant()
                        .post(author, new Wording(language, text), Digests.fingerprint("room\n" + key)));
    }

    /** The emergency's context has ended. */
    public CompletableFuture<Conversation> end(UUID id) {
        return chats.act(id, chat -> chat.change(draft -> draft.close(Conversation.Party.CALLER, null)));
    }

    /** Empty unless another node of the cluster has it. */
    public Optional<String> otherNode(UUID id) {
        return switchboard.otherNode(id);
    }

    /** Brings it to this node, if another has it. */
    public CompletableFuture<Void> fetch(UUID id) {
        return switchboard.fetch(id);
    }
}
