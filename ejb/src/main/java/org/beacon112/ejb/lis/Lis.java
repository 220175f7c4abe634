package org.beacon112.ejb.lis;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.events.PresenceClient;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.outage.Detour;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.ejb.upkeep.Erasures;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.lis.LocationStore;
import org.beacon112.persistence.lis.StoredLocation;
import org.beacon112.protocol.held.Identities;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Puts the Location Information Server (TS 103 479, 5.5) together, and lets other beans inject its faces. */
@ApplicationScoped
class Lis {
    private static final Logger LOG = Logger.getLogger(Lis.class.getName());
    private static final Duration ERASE_INTERVAL = Duration.ofMinutes(1);

    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    @Inject
    private LocationStore store;

    @Inject
    private Durability durability;

    @Inject
    private Outages outages;

    @Inject
    private ReadLog reads;

    @Inject
    private Fetcher fetcher;

    @Inject
    private PresenceClient presence;

    @Inject
    private NodeTls tls;

    @Inject
    private Upstreams upstreams;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private final ExecutorService clientThreads = Exchanges.threads("beacon112-lis");
    private Watchers watchers;
    private Locations locations;
    private References references;
    private Search search;
    private @Nullable ScheduledFuture<?> erasing;

    @PostConstruct
    void assemble() {
        Clock clock = Clock.systemUTC();
        watchers = new Watchers(threads);
        locations = new Locations(
                store,
                outages.detour(Detour.Kind.LOCATION, StoredLocation.class, StoredLocation::device),
                durability::sync,
                () -> settings.get(LisKeys.RETENTION),
                clock,
                threads,
                watchers::updated);
        references = new References(
                settings, () -> secret.derive("location URI", "1") + secret.derive("location URI", "2"), clock);
        Forwarding forwarding =
                new Forwarding(settings, fetcher, presence::fetch, tls.context(), clientThreads, clock, upstreams);
        search = new Search(locations, references, forwarding, clientThreads, clock);
    }

    @Produces
    Identities identities() {
        return new Identities(settings.get(LisKeys.COUNTRY_CODE), settings.get(LisKeys.TRUNK_PREFIX));
    }

    @Produces
    Locator locator() {
        return new Locator(identities(), references, search, watchers, reads.audit());
    }

    @Produces
    HeldServer heldServer(Mappings mappings) {
        return new HeldServer(
                settings,
                identities(),
                references,
                search,
                new RoutingInformation(mappings::findService, settings),
                reads.audit());
    }

    @Produces
    AmlEndpoint amlEndpoint() {
        return new AmlEndpoint(settings, identities(), search, Clock.systemUTC());
    }

    void start(@Observes Node.Restoring restoring) {
        locations.restore();
        long interval = Math.min(
                ERASE_INTERVAL.toMillis(), settings.get(LisKeys.RETENTION).toMillis());
        erasing = timers.scheduleWithFixedDelay(this::eraseOld, 0, interval, TimeUnit.MILLISECONDS);
    }

    void join(@Observes Cluster.Joining cluster) {
        locations.join(cluster);
    }

    void stop() {
        if (erasing != null) {
            erasing.cancel(false);
        }
        locations.close();
        watchers.close();
        clientThreads.shutdown();
        reads.stop();
    }

    void sweep(@Observes Retention.Due due) {
        eraseOld();
    }

    void forget(@Observes Erasures.Erased erased) {
        locations.forget(erased.devices());
    }

    private synchronized void eraseOld() {
        try {
            locations.eraseOld();
            reads.eraseOld();
        } catch (RuntimeException e) {
            LOG.warning("Old locations were not erased: " + Failures.kind(e));
        }
    }
}
