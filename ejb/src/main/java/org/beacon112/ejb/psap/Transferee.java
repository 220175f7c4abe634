package org.beacon112.ejb.psap;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.jspecify.annotations.Nullable;

/** The PSAP that a chat is handed to. No method blocks; a {@link ConflictException} is its refusal. */
interface Transferee {
    Transfer.Peer peer();

    /** Where the caller's messages are passed on to; empty for a PSAP of this node. */
    Optional<String> nextHop();

    /** The seat of the PSAP that hands a call over. */
    default Optional<CallControl> seat() {
        return Optional.empty();
    }

    /** How long {@link #negotiate} may take. */
    default Duration patience() {
        return Handover.NEGOTIATION_TIME;
    }

    CompletableFuture<?> negotiate(Conversation conversation, @Nullable String reason);

    /** Hands over the conversation with all that is stored of it. */
    CompletableFuture<?> execute(Conversation conversation, Duration expiry);
}
