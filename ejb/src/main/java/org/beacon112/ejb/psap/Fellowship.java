package org.beacon112.ejb.psap;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.ejb.cluster.Roster;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Tenure;

/** Keeps a node's {@link Shelf} in step with the other nodes': by their news while they are reached, else by the database. */
final class Fellowship implements Tenancy {
    /** In ticks. After a change of the membership it surveys at each for so long, and else at this interval. */
    private static final int CALM = 15;

    private static final int IN_ONE_MESSAGE = 100;

    private record Changed(List<Conversation> conversations) {}

    /** Ends the {@link Changed}s with which a node introduces all that it has. */
    private record Inventory(Set<UUID> ids) {}

    private final Shelf shelf;
    private final Peers peers;
    private final Roster roster;
    private final Custody custody;
    private final AtomicInteger restless = new AtomicInteger(CALM);
    private int ticks;

    Fellowship(Shelf shelf, Peers peers, Roster roster, Custody custody) {
        this.shelf = shelf;
        this.peers = peers;
        this.roster = roster;
        this.custody = custody;
        peers.hear(Changed.class, (node, news) -> news.conversations().forEach(one -> heard(node, one)));
        peers.hear(Inventory.class, this::compare);
        peers.whenMet(this::introduce);
        peers.whenLost(node -> restless.set(CALM));
    }

    /** Call for each change of one of this node's conversations. */
    void tell(Conversation conversation) {
        peers.tell(new Changed(List.of(conversation)));
    }

    /** Call about once a second. */
    void tick() {
        if (roster.isCutOff(peers) || !roster.isCurrent()) {
            restless.set(CALM);
        }
        boolean due = ++ticks % CALM == 0;
        if (restless.getAndUpdate(left -> Math.max(0, left - 1)) > 0 || due) {
            custody.survey();
        }
        if (due) {
            Instant over = Instant.now().minus(Chat.LINGER);
            shelf.mirror()
                    .removeIf(held -> Optional.ofNullable(
                                    held.conversation().handling().closedAt())
                            .filter(over::isAfter)
                            .isPresent());
        }
    }

    @Override
    public Tenure newTenure() {
        return shelf.newTenure();
    }

    @Override
    public UUID nextId(String callId) {
        return shelf.nextId(callId);
    }

    @Override
    public int waitingElsewhere(String psap) {
        return shelf.mirror().waiting(psap);
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // it never fails
    public void doubt(Conversation conversation) {
        custody.settle(conversation.origin().callId(), null, null);
    }

    private void heard(String node, Conversation conversation) {
        if (!shelf.report(node, conversation)) {
            doubt(conversation);
        }
    }

    /** What a node no longer has, it has finished or lost in a restart. Until that is settled, it is nobody's. */
    @SuppressWarnings("FutureReturnValueIgnored") // it never fails
    private void compare(String node, Inventory inventory) {
        shelf.mirror()
                .all()
                .filter(held -> held.node().equals(node))
                .map(Mirror.Held::conversation)
                .filter(conversation -> !inventory.ids().contains(conversation.id()))
                .toList()
                .forEach(orphan -> {
                    shelf.report(peers.self(), orphan);
                    custody.settle(orphan.origin().callId(), orphan.id(), null);
                });
    }

    private void introduce(String node) {
        restless.set(CALM);
        List<Conversation> own = shelf.chats().conversations().toList();
        for (int from = 0; from < own.size(); from += IN_ONE_MESSAGE) {
            peers.tell(node, new Changed(own.subList(from, Math.min(from + IN_ONE_MESSAGE, own.size()))));
        }
        peers.tell(node, new Inventory(own.stream().map(Conversation::id).collect(Collectors.toSet())));
    }
}
