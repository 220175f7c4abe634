package org.beacon112.sip.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.StartupException;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.bcf.BcfServlet;
import org.beacon112.sip.app.bcf.BorderRelay;
import org.beacon112.sip.app.bcf.BorderScreen;
import org.beacon112.sip.app.calllog.SipWatch;
import org.beacon112.sip.app.warmup.WarmUp;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.SipApplication;
import org.beacon112.sip.container.SipContainer;
import org.jspecify.annotations.Nullable;

/** Runs the SIP container with the elements' servlets for as long as the application is deployed. */
@Startup
@Singleton
@DependsOn("beacon112-ejb.jar#CallLogKeeper") // and so Node, which Payara would call a cycle if it were named too
@TransactionManagement(TransactionManagementType.BEAN)
public class SipNode {
    private static final Duration WARM_UP_END = Duration.ofSeconds(15);

    @Inject
    private Settings settings;

    @Inject
    @Any
    private Instance<ElementServlet> elements;

    @Inject
    private CallerFlows callerFlows;

    @Inject
    private Metrics metrics;

    @Inject
    private NodeTls tls;

    @Inject
    private InnerPeers innerPeers;

    @Inject
    private BorderScreen borderScreen;

    @Inject
    private BorderRelay borderRelay;

    @Inject
    private SipWatch watch;

    @Inject
    private WarmUp warmUp;

    @EJB
    private Node node;

    @Resource
    private ManagedThreadFactory threads;

    private List<ElementServlet> servlets = List.of();
    private @Nullable SipContainer running;
    private @Nullable Thread warming;

    @PostConstruct
    void start() {
        List<Listener> listeners = SipListeners.of(settings);
        if (!listeners.isEmpty()) {
            serve(listeners);
        }
        Duration limit = settings.get(Keys.WARM_UP);
        if (listeners.isEmpty() || limit.isZero()) {
            node.setReady(true);
            return;
        }
        // On a thread of its own, since calls to other beans wait until this one has started. SIP is served meanwhile.
        System.setProperty(Settings.WARMING_PROPERTY, "true");
        warming = threads.newThread(() -> {
            try {
                warmUp.run(limit);
            } finally {
                node.setReady(true);
                System.clearProperty(Settings.WARMING_PROPERTY);
            }
        });
        warming.start();
    }

    private void serve(List<Listener> listeners) {
        servlets = elements.stream().toList();
        SipApplication application = new SipApplication(
                "beacon112",
                servlets.stream().collect(Collectors.toMap(ElementServlet::name, servlet -> servlet)),
                Map.of(Zone.BORDER, BcfServlet.NAME, Zone.INNER, InnerServlet.NAME),
                Map.of(Zone.BORDER, borderScreen),
                borderRelay);
        SipContainer container;
        try {
            container = SipContainer.start(
                    new ContainerConfig(
                            listeners, null, SipListeners.limits(settings), tls.context(), threads, innerPeers, watch),
                    application);
        } catch (IOException | RuntimeException e) {
            throw new StartupException("SIP cannot start", e);
        }
        running = container;
        watch.watch(container::load);
        callerFlows.bind(listeners, container::isOpen);
        servlets.forEach(ElementServlet::connected);
        metrics.gauge("sip.sessions", "SIP sessions and application sessions", container::activeSessions);
        metrics.gauge("sip.connections", "Open SIP connections", container::openConnections);
        metrics.gauge(
                "sip.delay.seconds",
                "How long SIP messages keep waiting for their turn",
                () -> container.load().delay().toNanos() / 1e9);
        metrics.gauge(
                "sip.fill",
                "The used share of the room for SIP server transactions",
                () -> container.load().fill());
    }

    @PreDestroy
    void stop() {
        endWarmUp();
        node.setReady(false);
        servlets.forEach(ElementServlet::disconnecting);
        if (running != null) {
            running.close();
        }
    }

    private void endWarmUp() {
        warmUp.stop();
        try {
            if (warming != null) {
                warming.join(WARM_UP_END.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
