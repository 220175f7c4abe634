package org.beacon112.sip.app.msrp;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.X509ExtendedTrustManager;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.media.msrp.MsrpAddress;
import org.beacon112.media.msrp.MsrpEndpoint;
import org.beacon112.media.msrp.MsrpTls;
import org.beacon112.settings.Keys;
import org.beacon112.settings.MsrpKeys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.settings.tls.ReloadingTls;
import org.beacon112.sip.app.NodeMedia;
import org.beacon112.sip.app.Zone;
import org.jspecify.annotations.Nullable;

/** The node's MSRP ports, towards callers and towards inner peers. */
@ApplicationScoped
public class NodeMsrp {
    private static final Logger LOG = Logger.getLogger(NodeMsrp.class.getName());

    @Inject
    private Settings settings;

    @Inject
    private NodeMedia media;

    @Inject
    private NodeTls tls;

    @Inject
    private Metrics metrics;

    private final Map<InetAddress, MsrpEndpoint> endpoints = new ConcurrentHashMap<>();

    void start(@Observes Node.Restoring restoring) {
        if (NodeRole.PSAP.isOn(settings)) {
            Stream.of(Zone.BORDER, Zone.INNER).map(this::bind).distinct().forEach(this::listen);
            metrics.gauge(
                    "msrp.sessions",
                    "Open MSRP sessions",
                    () -> endpoints.values().stream()
                            .mapToInt(MsrpEndpoint::sessions)
                            .sum());
        }
    }

    /** For a party whose SIP comes from that {@link Zone}; null if this node has no MSRP. */
    public @Nullable MsrpAddress address(String zone) {
        MsrpEndpoint endpoint = endpoints.get(bind(zone));
        return endpoint == null
                ? null
                : new MsrpAddress(endpoint, media.ports(zone).announced());
    }

    private InetAddress bind(String zone) {
        InetAddress border = settings.get(Keys.BORDER_ADDRESS);
        InetAddress inner = settings.get(Keys.INNER_ADDRESS);
        // The wildcard takes a port on every address.
        return Stream.of(border, inner)
                .filter(InetAddress::isAnyLocalAddress)
                .findFirst()
                .orElse(zone.equals(Zone.BORDER) ? border : inner);
    }

    /** Peers learn the port from our SDP, so one that is taken need not stop the node. */
    private void listen(InetAddress bind) {
        try {
            open(bind, settings.port(MsrpKeys.PORT), settings.port(MsrpKeys.TLS_PORT));
        } catch (IOException | IllegalArgumentException e) {
            LOG.warning(e.getMessage() + ". MSRP uses other ports; check msrp.port and msrp.tls-port.");
            try {
                open(bind, 0, 0);
            } catch (IOException again) {
                LOG.severe(again.getMessage() + ". MSRP is refused.");
            }
        }
    }

    private void open(InetAddress bind, int port, int tlsPort) throws IOException {
        MsrpEndpoint.Config config =
                new MsrpEndpoint.Config(bind, port, tlsPort, new Certificates(), new Destinations(settings));
        endpoints.put(bind, new MsrpEndpoint(config, media.engine().loops()));
    }

    @PreDestroy
    void stop() {
        endpoints.values().forEach(MsrpEndpoint::close);
    }

    private final class Certificates implements MsrpTls {
        @Override
        public SSLContext context() {
            return tls.context();
        }

        @Override
        public SSLContext context(X509ExtendedTrustManager trust) {
            return tls.context(trust);
        }

        @Override
        public List<X509Certificate> certificates() {
            return tls.certificates();
        }

        @Override
        public SSLParameters parameters() {
            return ReloadingTls.clientParameters();
        }
    }
}
