package org.beacon112.ejb.psap;

import jakarta.persistence.PersistenceException;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Asks a conversation's node for what the database cannot give, since it is down or behind that node's spool. Blocks. */
final class FarTranscripts {
    private record Show(UUID id) {}

    private record File(UUID id, int seq) {}

    private record Body(@Nullable Part whole) {}

    private final Transcripts own;
    private final Mirror mirror;
    private final Peers peers;

    FarTranscripts(Transcripts own, Mirror mirror, Peers peers, Executor background) {
        this.own = own;
        this.mirror = mirror;
        this.peers = peers;
        peers.serve(
                Show.class, (node, asked) -> CompletableFuture.supplyAsync(() -> own.shown(asked.id()), background));
        peers.serve(
                File.class,
                (node, asked) -> CompletableFuture.supplyAsync(
                        () -> new Body(own.body(asked.id(), asked.seq()).orElse(null)), background));
    }

    Transcript shown(UUID id) {
        return read(
                id,
                () -> own.shown(id),
                (stored, tally) -> stored.messages().size() >= tally.received() + tally.sent()
                        && stored.fixes().size() >= Math.min(tally.fixes(), Psap.MAX_TRAIL),
                new Show(id),
                Transcript.class);
    }

    Optional<Part> body(UUID id, int seq) {
        Body body = read(
                id,
                () -> new Body(own.body(id, seq).orElse(null)),
                (stored, tally) -> stored.whole() != null,
                new File(id, seq),
                Body.class);
        return Optional.ofNullable(body.whole());
    }

    private <T extends Record> T read(
            UUID id, Supplier<T> here, BiPredicate<T, Conversation.Tally> isWhole, Record question, Class<T> answer) {
        Mirror.Held held = mirror.find(id).orElse(null);
        if (held == null) {
            return here.get();
        }
        Supplier<Optional<T>> there = () -> peers.ask(held.node(), question, answer, Switchboard.PATIENCE)
                .handle((told, failure) -> Optional.ofNullable(told))
                .join();
        try {
            T stored = here.get();
            return isWhole.test(stored, held.conversation().tally())
                    ? stored
                    : there.get().orElse(stored);
        } catch (PersistenceException e) {
            return there.get().orElseThrow(() -> e);
        }
    }
}
