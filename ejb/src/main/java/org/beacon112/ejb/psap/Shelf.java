package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.security.SecureRandom;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Holding;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Unfinished;

/** A cluster's conversations as one node has them: its own, and the mirror of the others'. It moves them between the two. */
final class Shelf {
    private static final int MAX_NOTED = 100_000;

    /** Is told of the conversations that this node has taken up, and of those that it has lost. */
    interface Keeper {
        void taken(Unfinished unfinished, Tenure tenure);

        void lost(Conversation conversation);
    }

    private final Chats chats;
    private final Mirror mirror;
    private final String self;
    private final UnaryOperator<String> unguessable;
    private final Keeper keeper;
    private final SecureRandom terms = new SecureRandom();

    /** By Call Identifier, the ids of finished conversations, which only the database knows. */
    private final Cache<String, Set<UUID>> spent = Caffeine.newBuilder()
            .maximumSize(MAX_NOTED)
            .expireAfterWrite(Duration.ofMinutes(1))
            .executor(Runnable::run)
            .build();

    Shelf(Chats chats, Mirror mirror, String self, UnaryOperator<String> unguessable, Keeper keeper) {
        this.chats = chats;
        this.mirror = mirror;
        this.self = self;
        this.unguessable = unguessable;
        this.keeper = keeper;
    }

    Chats chats() {
        return chats;
    }

    Mirror mirror() {
        return mirror;
    }

    Tenure newTenure() {
        return new Tenure(self, terms.nextLong());
    }

    /** The first of the Call Identifier's row of ids that is not known to be used. */
    UUID nextId(String callId) {
        Set<UUID> used = requireNonNullElse(spent.getIfPresent(callId), Set.of());
        return IntStream.iterate(0, place -> place + 1)
                .mapToObj(place -> UUID.nameUUIDFromBytes(
                        unguessable.apply(place + " " + callId).getBytes(UTF_8)))
                .filter(id -> !used.contains(id)
                        && chats.held(id)
                                .filter(chat -> chat.isStored() || !chat.isFinished())
                                .isEmpty()
                        && mirror.find(id).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    void note(Holding holding) {
        if (!holding.unfinished()) {
            spent.get(holding.callId(), any -> ConcurrentHashMap.newKeySet()).add(holding.id());
            mirror.remove(holding.id());
        }
    }

    boolean mirrors(Holding holding, String node) {
        return mirror.find(holding.id())
                .filter(held -> held.node().equals(node) && held.conversation().version() >= holding.version())
                .isPresent();
    }

    /** The former holder may have got further than the database: desks must see a later version, and the app a later id. */
    synchronized void takeUp(Unfinished stored, Tenure tenure) {
        UUID id = stored.conversation().id();
        Conversation last = mirror.find(id).map(Mirror.Held::conversation).orElse(stored.conversation());
        chats.held(id).ifPresent(opened -> giveUp(opened, self));
        keeper.taken(stored, tenure);
        Chat chat = chats.restore(stored, tenure);
        mirror.remove(id);
        chat.watch(chat.amend(draft -> draft.follow(last)));
    }

    /** From the mirror alone, which has no transcript. */
    synchronized void standIn(Conversation last) {
        if (chats.find(last.id()).isEmpty()) {
            takeUp(
                    new Unfinished(
                            last,
                            List.of(),
                            0,
                            List.of(),
                            Stream.ofNullable(last.tally().lastFix()).toList()),
                    newTenure());
        }
    }

    /** False, and nothing changes, if this node has the conversation itself. */
    synchronized boolean report(String node, Conversation conversation) {
        boolean foreign = chats.held(conversation.id()).isEmpty();
        if (foreign) {
            mirror.put(node, conversation);
        }
        return foreign;
    }

    /** It is in the mirror before it is gone, or the caller's next message would open another. */
    synchronized void giveUp(Chat chat, String toNode) {
        if (chat.isStored()) {
            mirror.put(toNode, chat.conversation());
        }
        chat.lose();
        chats.remove(chat);
        keeper.lost(chat.conversation());
    }
}
