package org.beacon112.sip.app;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.util.Comparator;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.media.MediaEngine;
import org.beacon112.media.transport.PortPool;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.MediaKeys;
import org.beacon112.settings.Settings;

/** The node's media engine, and its ports towards callers, inner peers and desks. */
@ApplicationScoped
public class NodeMedia {
    private static final Logger LOG = Logger.getLogger(NodeMedia.class.getName());

    @Inject
    private Settings settings;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private MediaEngine engine;
    private PortPool border;
    private PortPool inner;
    private PortPool desk;

    @PostConstruct
    void start() {
        MediaKeys.Range range = settings.get(MediaKeys.PORTS);
        InetAddress bind = settings.get(Keys.INNER_ADDRESS);
        engine = new MediaEngine(
                new MediaEngine.Config(
                        bind,
                        announced(bind, MediaKeys.INNER_ADDRESS),
                        range.first(),
                        range.last(),
                        Runtime.getRuntime().availableProcessors()),
                threads);
        inner = engine.ports();
        border = pool(Keys.BORDER_ADDRESS, MediaKeys.BORDER_ADDRESS);
        desk = pool(Keys.HTTP_ADDRESS, MediaKeys.DESK_ADDRESS);
        metrics.gauge("media.ports", "Media ports in use", inner::inUse);
        metrics.gauge("media.ports.limit", "Media ports in the range", inner::capacity);
    }

    public MediaEngine engine() {
        return engine;
    }

    /** For a party whose SIP comes from that {@link Zone}. */
    public PortPool ports(String zone) {
        return zone.equals(Zone.BORDER) ? border : inner;
    }

    /** For a call taker's browser. */
    public PortPool deskPorts() {
        return desk;
    }

    private PortPool pool(Key<InetAddress> bind, Key<Optional<InetAddress>> shown) {
        return inner.at(settings.get(bind), announced(settings.get(bind), shown));
    }

    private InetAddress announced(InetAddress bind, Key<Optional<InetAddress>> shown) {
        return settings.get(shown).orElseGet(() -> {
            if (!bind.isAnyLocalAddress()) {
                return bind;
            }
            InetAddress guess = ownAddress();
            LOG.info("Media is announced at " + guess.getHostAddress() + "; set " + shown.name()
                    + " if peers cannot reach that.");
            return guess;
        });
    }

    /** That of the first network interface, since peers cannot send to the wildcard. */
    private static InetAddress ownAddress() {
        try {
            return NetworkInterface.networkInterfaces()
                    .sorted(Comparator.comparingInt(NetworkInterface::getIndex))
                    .flatMap(NetworkInterface::inetAddresses)
                    .filter(address -> !address.isLoopbackAddress() && !address.isLinkLocalAddress())
                    .min(Comparator.comparing(address -> !(address instanceof Inet4Address)))
                    .orElse(InetAddress.getLoopbackAddress());
        } catch (SocketException e) {
            return InetAddress.getLoopbackAddress();
        }
    }

    @PreDestroy
    void stop() {
        engine.close();
    }
}
