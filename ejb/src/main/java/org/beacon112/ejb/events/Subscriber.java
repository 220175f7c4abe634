package org.beacon112.ejb.events;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** This node's subscriptions to outside notifiers: one for each URI and package that any owner needs. */
@ApplicationScoped
public class Subscriber {
    private static final Logger LOG = Logger.getLogger(Subscriber.class.getName());

    public record Topic(String uri, EventPackage kind) {}

    private record Need(String owner, EventPackage kind) {}

    private final Map<Need, Set<String>> needs = new LinkedHashMap<>();
    private final Map<Topic, Subscription> subscriptions = new HashMap<>();
    private final Map<Topic, Heard> heard = new ConcurrentHashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private Timers timers;

    private volatile @Nullable SubscriberLink link;

    /** @param link null as SIP stops */
    public void connect(@Nullable SubscriberLink link) {
        this.link = link;
        timers.execute(this::reconcile);
    }

    public Map<Topic, Heard> heard() {
        return Collections.unmodifiableMap(heard);
    }

    void watch(String owner, EventPackage kind, Set<String> uris) {
        timers.execute(() -> {
            if (!uris.equals(needs.put(new Need(owner, kind), uris))) {
                reconcile();
            }
        });
    }

    @Nullable
    SubscriberLink link() {
        return link;
    }

    /** Not yet started. */
    Subscription subscription(Topic topic, SubscriberLink over, Consumer<Heard> listener) {
        Subscription.Terms terms = new Subscription.Terms(
                settings.get(EventKeys.EXPIRES),
                settings.get(EventKeys.FORCE),
                settings.get(EventKeys.PATIENCE),
                settings.get(EventKeys.RETRY));
        return new Subscription(topic.uri(), topic.kind(), terms, over, timers, listener);
    }

    private void reconcile() {
        SubscriberLink over = link;
        Set<Topic> wanted = new LinkedHashSet<>();
        if (over != null) {
            needs.forEach((need, uris) -> uris.forEach(uri -> wanted.add(new Topic(uri, need.kind()))));
        }
        for (Topic topic : List.copyOf(subscriptions.keySet())) {
            if (!wanted.remove(topic)) {
                requireNonNull(subscriptions.remove(topic)).stop();
                heard.remove(topic);
            }
        }
        for (Topic topic : wanted) {
            if (subscriptions.size() >= settings.get(EventKeys.MAX_SUBSCRIPTIONS)) {
                LOG.warning("Some states stay unknown: events.max-subscriptions is reached.");
                break;
            }
            Subscription subscription = subscription(topic, requireNonNull(over), news -> hear(topic, news));
            subscriptions.put(topic, subscription);
            heard.put(topic, new Heard.Unknown("Subscribing"));
            subscription.start();
        }
    }

    private void hear(Topic topic, Heard news) {
        Heard before = heard.put(topic, news);
        if (news instanceof Heard.Unreachable && !(before instanceof Heard.Unreachable)) {
            LOG.warning("The notifier of " + topic.kind().token() + " at " + topic.uri() + " is unreachable.");
        }
    }
}
