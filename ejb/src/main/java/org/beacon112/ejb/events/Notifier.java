package org.beacon112.ejb.events;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.beacon112.ejb.events.NotifierLink.Peer;
import org.beacon112.ejb.events.NotifierLink.Reply;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.settings.AccessList;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;

/** The subscriptions to this node, of every package. No method blocks. */
@ApplicationScoped
public class Notifier {
    /** Who is subscribed to what. A location URI is a secret and a number is personal, so presence has no resource. */
    public record Summary(EventPackage kind, String resource, String subscriber) {}

    private record Entry(Summary summary, Watcher watcher) {}

    private final Map<NotifierLink, Entry> entries = new ConcurrentHashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private Timers timers;

    @Inject
    private Feeds feeds;

    @Inject
    private Metrics metrics;

    @PostConstruct
    void start() {
        metrics.gauge("subscribers", "Subscriptions to this node", entries::size);
    }

    /** Those that this node's roles offer. */
    public List<EventPackage> packages() {
        return Stream.of(EventPackage.values())
                .filter(kind -> kind != EventPackage.PRESENCE || NodeRole.LIS.isOn(settings))
                .toList();
    }

    public List<Summary> subscribers() {
        return entries.values().stream().map(Entry::summary).toList();
    }

    /** A SUBSCRIBE outside a dialog. */
    public void subscribe(Subscribe request, Peer peer, NotifierLink link, Reply reply) {
        answer(reply, () -> {
            admit(request.kind(), peer);
            if (entries.size() >= settings.get(EventKeys.MAX_SUBSCRIPTIONS)
                    && !Duration.ZERO.equals(request.expires())) {
                throw new EventException(503, "Too many subscriptions");
            }
            Watcher watcher = new Watcher(
                    feeds.of(request, peer), feeds.pace(request.kind()), link, timers, () -> entries.remove(link));
            String resource = request.kind() == EventPackage.PRESENCE ? "" : request.target();
            entries.put(link, new Entry(new Summary(request.kind(), resource, peer.toString()), watcher));
            watcher.subscribe(request, reply);
        });
    }

    /** A SUBSCRIBE in the link's dialog. */
    public void refresh(Subscribe request, Peer peer, NotifierLink link, Reply reply) {
        answer(reply, () -> {
            admit(request.kind(), peer);
            Entry entry = entries.get(link);
            if (entry == null || entry.summary().kind() != request.kind()) {
                throw new EventException(481, "There is no such subscription");
            }
            entry.watcher().subscribe(request, reply);
        });
    }

    /** Tells every subscriber to subscribe anew. Completes when the NOTIFYs have been handed over. */
    public CompletableFuture<Void> stop() {
        return CompletableFuture.runAsync(
                () -> {
                    feeds.stop();
                    List.copyOf(entries.values())
                            .forEach(entry -> entry.watcher().terminate(SubscriptionState.Terminated.DEACTIVATED));
                },
                timers);
    }

    private void admit(EventPackage kind, Peer peer) throws EventException {
        if (!packages().contains(kind)) {
            throw new EventException(489, "This node does not offer that package");
        }
        Key<AccessList> policy =
                switch (kind) {
                    case QUEUE_STATE -> EventKeys.QUEUE_SUBSCRIBERS;
                    case ABANDONED_CALL -> EventKeys.ABANDONED_SUBSCRIBERS;
                    case SECURITY_POSTURE -> EventKeys.SECURITY_SUBSCRIBERS;
                    case ELEMENT_STATE -> EventKeys.ELEMENT_SUBSCRIBERS;
                    case SERVICE_STATE -> EventKeys.SERVICE_SUBSCRIBERS;
                    case PRESENCE -> EventKeys.PRESENCE_SUBSCRIBERS;
                };
        if (!settings.get(policy).admits(peer.address(), peer.names())) {
            throw new EventException(603, "This peer may not subscribe to " + kind.token());
        }
    }

    private interface Step {
        void run() throws EventException;
    }

    private void answer(Reply reply, Step step) {
        timers.execute(() -> {
            try {
                step.run();
            } catch (EventException e) {
                reply.refuse(e);
            }
        });
    }
}
