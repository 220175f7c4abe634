package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.ejb.cluster.Roster;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Holding;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.TenureStore;
import org.jspecify.annotations.Nullable;

/**
 * Settles which node has a conversation, by asking the database: takes up those that no node serves, and gives up
 * those that another has taken. It all happens on one thread, so that nothing overtakes a claim.
 */
final class Custody implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Custody.class.getName());
    private static final int MAX_WAITING = 50_000;

    /** So many are taken from a dead node at a time, and between them those that someone waits for. */
    private static final int AT_ONCE = 500;

    /**
     * @param id one to be had even if it is finished
     * @param silent a node that has not answered
     */
    private record Doubt(
            String callId, @Nullable UUID id, @Nullable String silent, CompletableFuture<Void> settled) {}

    /** What is to be done with the conversations that were looked at. */
    private static final class Verdicts {
        private final List<Holding> take = new ArrayList<>();
        private final Map<UUID, String> watch = new HashMap<>();
    }

    private final Shelf shelf;
    private final Peers peers;
    private final Roster roster;
    private final TenureStore tenures;
    private final ConversationStore store;
    private final BatchWriter<Optional<Doubt>> work;
    private final AtomicBoolean surveying = new AtomicBoolean();

    Custody(
            Shelf shelf,
            Peers peers,
            Roster roster,
            TenureStore tenures,
            ConversationStore store,
            ThreadFactory threads) {
        this.shelf = shelf;
        this.peers = peers;
        this.roster = roster;
        this.tenures = tenures;
        this.store = store;
        work = new BatchWriter<>("beacon112-custody", MAX_WAITING, Duration.ZERO, threads, this::run);
    }

    /** Completes once the conversations with that Call Identifier are here, or known to be elsewhere; or in vain. */
    CompletableFuture<Void> settle(String callId, @Nullable UUID id, @Nullable String silent) {
        Doubt doubt = new Doubt(callId, id, silent, new CompletableFuture<>());
        if (!roster.isCurrent() || !work.offer(Optional.of(doubt))) {
            settleBlindly(doubt);
        }
        return doubt.settled().completeOnTimeout(null, Switchboard.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Looks at every unfinished conversation, unless that is under way. Does not wait. */
    void survey() {
        if (roster.isCurrent() && !surveying.getAndSet(true) && !work.offer(Optional.empty())) {
            surveying.set(false);
        }
    }

    @Override
    public void close() {
        work.close();
    }

    private void run(List<Optional<Doubt>> batch) {
        List<Doubt> doubts = batch.stream().flatMap(Optional::stream).toList();
        try {
            if (!doubts.isEmpty()) {
                settle(doubts);
            }
        } catch (RuntimeException e) {
            LOG.warning("The database did not tell who has " + doubts.size() + " conversations: " + Failures.kind(e));
            doubts.forEach(this::settleBlindly);
        }
        doubts.forEach(doubt -> doubt.settled().complete(null));
        if (doubts.size() < batch.size()) {
            boolean more = false;
            try {
                more = lookAtAll();
            } catch (RuntimeException e) {
                LOG.warning("The database did not tell who has the conversations: " + Failures.kind(e));
            }
            surveying.set(false);
            if (more) {
                survey();
            }
        }
    }

    private void settle(List<Doubt> doubts) {
        Map<String, List<Doubt>> byCallId = doubts.stream().collect(Collectors.groupingBy(Doubt::callId));
        Set<UUID> wanted =
                doubts.stream().flatMap(doubt -> Stream.ofNullable(doubt.id())).collect(Collectors.toSet());
        Verdicts verdicts = new Verdicts();
        for (Holding holding : tenures.of(byCallId.keySet(), closedSince())) {
            shelf.note(holding);
            boolean isWanted = wanted.remove(holding.id());
            if (isHere(holding) || !(holding.unfinished() || isWanted)) {
                continue;
            }
            String node = otherNode(holding);
            boolean answers = node != null
                    && peers.reached().contains(node)
                    && byCallId.getOrDefault(holding.callId(), List.of()).stream()
                            .noneMatch(doubt -> node.equals(doubt.silent()));
            // A call's dialog and media cannot move, so it stays for as long as its node lives.
            if (node != null && (answers || (holding.onTheLine() && !isDead(node)))) {
                verdicts.watch.put(holding.id(), node);
            } else {
                verdicts.take.add(holding);
            }
        }
        carryOut(verdicts);
        // These are in a spool only.
        doubts.stream().filter(doubt -> wanted.contains(doubt.id())).forEach(this::settleBlindly);
    }

    /** Returns whether some are left to take. */
    private boolean lookAtAll() {
        Verdicts verdicts = new Verdicts();
        Set<UUID> listed = new HashSet<>();
        for (Holding holding : tenures.unfinished(closedSince())) {
            listed.add(holding.id());
            if (isHere(holding)) {
                continue;
            }
            String node = otherNode(holding);
            if (node == null || (isDead(node) && peers.leads())) {
                verdicts.take.add(holding);
            } else if (!shelf.mirrors(holding, node)) {
                verdicts.watch.put(holding.id(), node);
            }
        }
        boolean more = verdicts.take.size() > AT_ONCE;
        verdicts.take
                .subList(Math.min(AT_ONCE, verdicts.take.size()), verdicts.take.size())
                .clear();
        carryOut(verdicts);
        List<Doubt> unlisted = shelf.mirror()
                .all()
                .filter(held -> !listed.contains(held.conversation().id()) && isDead(held.node()) && peers.leads())
                .map(Mirror.Held::conversation)
                .map(one -> new Doubt(one.origin().callId(), one.id(), null, new CompletableFuture<>()))
                .toList();
        if (!unlisted.isEmpty()) {
            settle(unlisted);
        }
        return more;
    }

    /** If this node has it under a tenure that has ended, it gives it up; but it takes a call on the line back. */
    private boolean isHere(Holding holding) {
        Chat chat = shelf.chats().held(holding.id()).orElse(null);
        if (chat == null) {
            return false;
        }
        Tenure own = requireNonNull(chat.tenure());
        if (own.equals(holding.tenure()) && !chat.isLost()) {
            return true;
        }
        if (chat.isOnTheLine()) {
            if (!tenures.claim(List.of(holding), own).isEmpty()) {
                chat.watch(chat.amend(Draft::insist));
            }
            return true;
        }
        shelf.giveUp(chat, requireNonNullElse(otherNode(holding), peers.self()));
        return false;
    }

    private void carryOut(Verdicts verdicts) {
        Tenure tenure = shelf.newTenure();
        Set<UUID> taken = tenures.claim(verdicts.take, tenure);
        if (!taken.isEmpty()) {
            store.unfinished(List.copyOf(taken)).forEach(unfinished -> shelf.takeUp(unfinished, tenure));
            LOG.info("This node has taken up " + taken.size() + " conversations");
        }
        if (!verdicts.watch.isEmpty()) {
            store.find(List.copyOf(verdicts.watch.keySet()))
                    .forEach(found -> shelf.report(requireNonNull(verdicts.watch.get(found.id())), found));
        }
    }

    /**
     * Without the database's word, a chat whose node is out of reach goes on here from what the mirror knows. If that
     * node has it still, the fence finds out when the spool is replayed, and the entries are merged.
     */
    private void settleBlindly(Doubt doubt) {
        for (Mirror.Held held : shelf.mirror().of(doubt.callId())) {
            if (held.conversation().channel() == Conversation.Channel.PEMEA) {
                // A room is nothing without its log.
                continue;
            }
            boolean call = held.conversation().channel() == Conversation.Channel.CALL;
            if (!peers.reached().contains(held.node())
                    && (!call || isDead(held.node()) || held.node().equals(peers.self()))) {
                shelf.standIn(held.conversation());
            }
        }
        doubt.settled().complete(null);
    }

    private @Nullable String otherNode(Holding holding) {
        Tenure tenure = holding.tenure();
        return tenure == null || tenure.node().equals(peers.self()) ? null : tenure.node();
    }

    private boolean isDead(String node) {
        return !peers.reached().contains(node) && roster.isDead(node);
    }

    private static Instant closedSince() {
        return Instant.now().minus(Chat.LINGER);
    }
}
