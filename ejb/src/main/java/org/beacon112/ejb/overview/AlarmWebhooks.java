package org.beacon112.ejb.overview;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import org.beacon112.ejb.esrp.policy.Webhooks;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.OwnUrls;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;

/** Posts alarms to the operator's webhooks, each on a thread of its own. */
@ApplicationScoped
class AlarmWebhooks {
    private final ExecutorService senders = Exchanges.threads("beacon112-alarm-webhook");
    private final Map<Webhooks.Result, Counter> counts = new EnumMap<>(Webhooks.Result.class);

    @Inject
    private Settings settings;

    @Inject
    private Alarms alarms;

    @Inject
    private Metrics metrics;

    @Inject
    private NodeTls tls;

    void start(@Observes Node.Restoring restoring) {
        for (Webhooks.Result result : Webhooks.Result.values()) {
            String label = result.name().toLowerCase(Locale.ROOT);
            counts.put(result, metrics.counter("alarm.notices", "Notices for the alarms' webhooks", "result", label));
        }
        List<URI> urls = settings.get(WatchKeys.WEBHOOKS);
        for (int i = 0; i < urls.size(); i++) {
            // Not the URL, whose user, path or query may hold a secret.
            serve("#" + (i + 1) + " " + Exchanges.authority(urls.get(i)), urls.get(i));
        }
    }

    @PreDestroy
    void stop() {
        senders.shutdownNow();
    }

    private void serve(String name, URI url) {
        String domain = settings.get(Keys.DOMAIN);
        String node = OwnUrls.hostPort(settings, Keys.HTTP_ADDRESS, Keys.HTTP_PORT);
        AlarmWebhook webhook = new AlarmWebhook(
                url,
                tls.httpClient().executor(senders).build(),
                AlarmWebhook.Pace.USUAL,
                alarms,
                episode -> new AlarmNotice(domain, node, episode).json(),
                result -> requireNonNull(counts.get(result)).increment());
        alarms.subscribe(webhook::offer);
        alarms.watch(() -> webhook.failure().stream()
                .map(cause -> Alarm.warning(Alarm.Kind.WEBHOOK_FAILING, name, "A notice was given up: " + cause + "."))
                .toList());
        senders.execute(webhook::run);
    }
}
