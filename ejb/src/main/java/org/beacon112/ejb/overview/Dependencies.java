package org.beacon112.ejb.overview;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;

/** Watches what the node depends on besides its database: its disks, and the servers that it asks. */
@Startup
@Singleton
@DependsOn("Node")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Dependencies {
    private static final Duration ROUND = Duration.ofSeconds(5);

    private final ExecutorService lookups = Exchanges.threads("beacon112-next-hop-names");

    @Inject
    private Settings settings;

    @Inject
    private Alarms alarms;

    @Inject
    private Metrics metrics;

    @Inject
    private Upstreams upstreams;

    @Inject
    private NextHops nextHops;

    @Resource
    private ManagedThreadFactory threads;

    private Chores chores;

    @PostConstruct
    void start() {
        chores = new Chores(threads);
        Optional.ofNullable(System.getProperty(RecordingKeys.DATA_PROPERTY))
                .ifPresent(data -> watch("data", Path.of(data)));
        settings.get(RecordingKeys.DIRECTORY)
                .filter(any -> settings.get(RecordingKeys.ENABLED))
                .ifPresent(directory -> watch("recordings", directory));
        alarms.watch(upstreams::alarms);
        NextHopNames names = new NextHopNames(upstreams, InetAddress::getByName, lookups);
        chores.repeat(() -> names.check(nextHops.all()), ROUND);
    }

    @PreDestroy
    void stop() {
        chores.close();
        lookups.shutdown();
    }

    private void watch(String name, Path directory) {
        Disk disk = new Disk(name, directory, settings.get(WatchKeys.DISK_WARNING_MB), Clock.systemUTC());
        metrics.gauge("disk.free.bytes", "Room on the disk of a directory", disk::freeBytes, "directory", name);
        alarms.watch(disk::alarms);
        chores.repeat(disk::measure, ROUND);
    }
}
