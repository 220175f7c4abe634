package org.beacon112.ejb.events;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The built-in PSAPs as dequeuers of outside ESRPs: their registrations, and the abandoned calls that they are told of. */
@ApplicationScoped
public class OutsideQueues {
    /** @param status of the last attempt; 0 before the first has ended */
    public record Summary(
            String id,
            String psap,
            String queueUri,
            String dequeueUri,
            boolean registered,
            int status,
            boolean hearsAbandonedCalls) {}

    private final Map<String, Registration> registrations = new ConcurrentHashMap<>();
    private final Set<String> hearing = ConcurrentHashMap.newKeySet();
    private final List<Subscription> subscriptions = new ArrayList<>();

    @Inject
    private Settings settings;

    @Inject
    private Timers timers;

    @Inject
    private Subscriber subscriber;

    @Inject
    private Queues queues;

    @Inject
    private NodeTls tls;

    @EJB
    private Psap psap;

    public void start(SubscriberLink link) {
        List<String> ids = settings.ids(EventKeys.DEQUEUE_QUEUE);
        if (!ids.isEmpty()) {
            HttpClient http = tls.httpClient().build();
            timers.execute(() -> ids.forEach(id -> start(id, link, http)));
        }
    }

    /** Completes when every ESRP has answered. */
    public CompletableFuture<Void> stop() {
        return CompletableFuture.supplyAsync(
                        () -> {
                            subscriptions.forEach(Subscription::stop);
                            return registrations.values().stream()
                                    .map(Registration::stop)
                                    .toArray(CompletableFuture<?>[]::new);
                        },
                        timers)
                .thenCompose(CompletableFuture::allOf);
    }

    public List<Summary> summaries() {
        return new TreeMap<>(registrations)
                .entrySet().stream()
                        .map(entry -> summary(entry.getKey(), entry.getValue()))
                        .toList();
    }

    private Summary summary(String id, Registration registration) {
        return new Summary(
                id,
                EventKeys.dequeuer(settings, id),
                queueUri(id),
                dequeueUri(id),
                registration.isValid(),
                registration.status(),
                hearing.contains(id));
    }

    private void start(String id, SubscriberLink link, HttpClient http) {
        String url = settings.get(EventKeys.DEQUEUE_URL.of(id));
        int preference = settings.get(EventKeys.DEQUEUE_PREFERENCE.of(id));
        Registration registration = new Registration(
                id,
                settings.get(EventKeys.DEQUEUE_EXPIRES.of(id)),
                settings.get(EventKeys.RETRY),
                url.isEmpty()
                        ? (expires, answer) -> link.register(queueUri(id), dequeueUri(id), preference, expires, answer)
                        : new DequeueClient(http, URI.create(url), queueUri(id), dequeueUri(id), preference)::register,
                timers);
        registrations.put(id, registration);
        registration.start();

        Subscription subscription = subscriber.subscription(
                new Subscriber.Topic(queueUri(id), EventPackage.ABANDONED_CALL), link, heard -> hear(id, heard));
        subscriptions.add(subscription);
        subscription.start();
    }

    private void hear(String id, Heard heard) {
        if (!(heard instanceof Heard.Notified notified)) {
            hearing.remove(id);
            return;
        }
        hearing.add(id);
        if (notified.body() instanceof AbandonedCall call) {
            psap.abandoned(EventKeys.dequeuer(settings, id), call);
        }
    }

    private String queueUri(String id) {
        return settings.get(EventKeys.DEQUEUE_QUEUE.of(id));
    }

    private String dequeueUri(String id) {
        String given = settings.get(EventKeys.DEQUEUE_URI.of(id));
        if (!given.isEmpty()) {
            return given;
        }
        String own =
                queues.state(EventKeys.dequeuer(settings, id)).orElseThrow().queueUri();
        String queue = queueUri(id).toLowerCase(Locale.ROOT);
        if (queue.startsWith("sips:") || queue.contains(";transport=tls")) {
            return own.substring(0, own.lastIndexOf(':') + 1) + settings.port(Keys.INNER_TLS_PORT) + ";transport=tls";
        }
        return queue.contains(";transport=tcp") ? own + ";transport=tcp" : own;
    }
}
