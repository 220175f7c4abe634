package org.beacon112.ejb.esrp.policy;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.tls.NodeTls;

/** The Notify action. */
@ApplicationScoped
public class Notifier {
    @Inject
    private NodeTls tls;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private ExecutorService senders;
    private Webhooks webhooks;

    /** Makes the bean exist from the start, so that no call waits for the client to be built. */
    void prepare(@Observes Node.Restoring restoring) {}

    @PostConstruct
    void start() {
        senders = Executors.newFixedThreadPool(4, threads);
        webhooks = new Webhooks(
                tls.httpClient().executor(senders).build(),
                Duration.ofSeconds(2),
                result -> metrics.counter(
                                "policy.notices",
                                "Notices of Notify actions",
                                "result",
                                result.name().toLowerCase(Locale.ROOT))
                        .increment());
    }

    @PreDestroy
    void stop() {
        senders.shutdown();
    }

    /** Never blocks. */
    public void send(URI recipient, Notice notice) {
        webhooks.post(recipient, notice);
    }

    /** Those that were last delivered or given up, newest first. */
    public List<Webhooks.Delivery> recent() {
        return webhooks.recent();
    }
}
