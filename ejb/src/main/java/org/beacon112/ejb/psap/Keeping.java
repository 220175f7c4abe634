package org.beacon112.ejb.psap;

import static java.util.concurrent.CompletableFuture.failedFuture;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.event.Event;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.outage.Availability;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.persistence.psap.Tenure;
import org.beacon112.persistence.psap.Unfinished;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Puts together how conversations are kept: the journal, the spool, and the transcripts in memory and in the snapshot. */
@Dependent
class Keeping implements Shelf.Keeper {
    private static final long MAX_RECALL_BYTES = 256 << 20;

    @Inject
    private Settings settings;

    @Inject
    private ConversationStore store;

    @Inject
    private Durability durability;

    @Inject
    private Outages outages;

    @Inject
    private Availability database;

    @Inject
    private Metrics metrics;

    @Inject
    private Event<RoomMoved> roomMoved;

    @Resource
    private ManagedThreadFactory threads;

    private Detour<Change> detour;
    private OpenChats openChats;
    private Recall recall;
    private Transcripts transcripts;
    private Journal journal;
    private @Nullable Upkeep upkeep;
    private volatile Function<List<Change>, CompletableFuture<Void>> strays =
            changes -> failedFuture(new IllegalStateException("the conversations are not taken up yet"));

    @PostConstruct
    void assemble() {
        detour = outages.detour(Detour.Kind.CONVERSATION, Change.class, Journal::key);
        openChats = new OpenChats(outages.snapshot(), Clock.systemUTC());
        recall = new Recall(Math.min(MAX_RECALL_BYTES, Runtime.getRuntime().maxMemory() / 8), id -> {
            if (keepsOpenChats()) {
                openChats.changed(id);
            }
        });
        metrics.gauge("transcripts.bytes", "The heap that transcripts take, by estimate", recall::weight);
        transcripts = new Transcripts(store, detour, recall);
        journal = new Journal(store, durability::sync, detour, changes -> strays.apply(changes), recall::add, threads);
    }

    Journal journal() {
        return journal;
    }

    Transcripts transcripts() {
        return transcripts;
    }

    /** Takes up the conversations that were unfinished when the node last stopped, unless it is one of a cluster. */
    void restore(ChatContext context, Chats chats) {
        Resumption resumption = new Resumption(context, chats, store, detour, recall);
        if (ClusterKeys.isOn(settings)) {
            resumption.leaveToCustody();
        } else {
            resumption.start(outages.snapshot());
            strays = new Displaced(chats, recall, detour::setAside)::merge;
        }
        upkeep = new Upkeep(threads, recall, detour, keepsOpenChats() ? openChats : null);
        upkeep.start(chats, resumption, transcripts);
    }

    void mergeBy(Strays cluster) {
        strays = cluster::merge;
    }

    /** After an erasure. */
    void purge() {
        if (upkeep != null) {
            upkeep.purge();
        }
    }

    void close() {
        journal.close();
        if (upkeep != null) {
            upkeep.close();
        }
    }

    @Override
    public void taken(Unfinished unfinished, Tenure tenure) {
        recall.forget(unfinished.conversation().id());
        recall.add(Wholes.of(unfinished).under(tenure));
        tell(unfinished.conversation(), true);
    }

    @Override
    public void lost(Conversation conversation) {
        recall.forget(conversation.id());
        tell(conversation, false);
    }

    private void tell(Conversation conversation, boolean here) {
        if (conversation.channel() == Conversation.Channel.PEMEA) {
            roomMoved.fire(new RoomMoved(conversation.id(), here));
        }
    }

    private boolean keepsOpenChats() {
        return !database.isEmbedded() && !ClusterKeys.isOn(settings);
    }
}
