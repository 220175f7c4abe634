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
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.StartupException;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.beacon112.sip.app.bcf.BcfServlet;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.app.psap.PsapServlet;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.SipApplication;
import org.beacon112.sip.container.SipContainer;

/** Runs the SIP container with the elements' servlets for as long as the application is deployed. */
@Startup
@Singleton
@DependsOn("Node")
@TransactionManagement(TransactionManagementType.BEAN)
public class SipNode {
    @Inject
    private Settings settings;

    @Inject
    private BcfServlet bcfServlet;

    @Inject
    private EsrpServlet esrpServlet;

    @Inject
    private PsapServlet psapServlet;

    @Inject
    private CallerFlows callerFlows;

    @Inject
    private Metrics metrics;

    @EJB
    private Node node;

    @EJB
    private Psap psap;

    @Resource
    private ManagedThreadFactory threads;

    private SipContainer container;

    @PostConstruct
    void start() {
        List<Listener> listeners = SipListeners.of(settings);
        SipApplication application = new SipApplication(
                "beacon112",
                Map.of(BcfServlet.NAME, bcfServlet, EsrpServlet.NAME, esrpServlet, PsapServlet.NAME, psapServlet),
                Map.of(Zone.BORDER, BcfServlet.NAME, Zone.INNER, EsrpServlet.NAME));
        try {
            container = SipContainer.start(
                    new ContainerConfig(
                            listeners, null, SipListeners.limits(settings), TlsFiles.context(settings), threads),
                    application);
        } catch (IOException | RuntimeException e) {
            throw new StartupException("SIP cannot start", e);
        }
        callerFlows.bind(listeners, container::isOpen);
        psap.connect(psapServlet.link());
        metrics.gauge("sip.sessions", "SIP sessions and application sessions", container::activeSessions);
        metrics.gauge("sip.connections", "Open SIP connections", container::openConnections);
        node.setReady(true);
    }

    @PreDestroy
    void stop() {
        node.setReady(false);
        psap.connect(null);
        container.close();
    }
}
