package org.beacon112.ejb.pemea;

import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.Wording;

/** Rooms' conversations at the built-in PSAP. */
record PsapDesk(Psap psap) implements RoomContext.Desk {
    private static final int WAIT_SECONDS = 15;

    static <T> T await(CompletableFuture<T> change) {
        return change.copy().orTimeout(WAIT_SECONDS, TimeUnit.SECONDS).join();
    }

    @Override
    public void post(UUID id, String author, Wording wording, String key) {
        await(psap.rooms().post(id, author, wording.language(), wording.text(), key));
    }

    @Override
    public void end(UUID id) {
        try {
            await(psap.rooms().end(id));
        } catch (CompletionException e) {
            // A conflict says that it is closed already.
            if (!(e.getCause() instanceof ConflictException)) {
                throw e;
            }
        }
    }

    @Override
    public Optional<Conversation.Handling> handling(UUID id) {
        return psap.find(id).map(Conversation::handling);
    }

    @Override
    public void touch(UUID id) {
        psap.touch(id);
    }
}
