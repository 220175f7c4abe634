package org.beacon112.ejb.outage;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.persistence.outage.Spool;

/** The spool's figures and alarms. */
final class SpoolWatch {
    private static final Logger LOG = Logger.getLogger(SpoolWatch.class.getName());
    /** One slow commit is no news. */
    private static final Duration GRACE = Duration.ofSeconds(3);

    private static final int CRITICAL_PERCENT = 80;

    private final Spooler spooler;
    private final InstantSource clock;
    private Instant lastEmpty;
    private volatile int setAside;

    SpoolWatch(Spooler spooler, InstantSource clock) {
        this.spooler = spooler;
        this.clock = clock;
        lastEmpty = clock.instant();
    }

    void publish(Metrics metrics) {
        Spool spool = spooler.spool();
        Spooler.Figures figures = spooler.figures();
        metrics.gauge(
                "database.up",
                "1 while the database takes writes",
                () -> spooler.reach().isUp() ? 1 : 0);
        metrics.gauge("spool.records", "Acknowledged records that wait for the database", spool::records);
        metrics.gauge("spool.bytes", "The size of those records", spool::bytes);
        metrics.gauge("spool.limit.bytes", "The size beyond which the spool refuses", spool::limit);
        metrics.gauge("spool.set.aside", "Records that could not be replayed", () -> setAside);
        metrics.counter("spool.kept", "Records that went to the spool", figures.kept());
        metrics.counter("spool.refused", "Records that the spool could not take", figures.refused());
        metrics.counter("spool.replayed", "Records that have left the spool", figures.replayed());
    }

    /** May hang with the disk. */
    void countSetAside() {
        try {
            setAside = spooler.aside().files().size();
        } catch (IOException | RuntimeException e) {
            LOG.fine("The records that are set aside cannot be listed: " + e);
        }
    }

    /** For one thread. Never blocks. */
    List<Alarm> alarms() {
        List<Alarm> found = new ArrayList<>();
        inUse().ifPresent(found::add);
        if (setAside > 0) {
            found.add(Alarm.warning(
                    Alarm.Kind.SPOOL_SET_ASIDE,
                    "",
                    "Records in " + spooler.aside().directory() + ": " + setAside + "."));
        }
        return found;
    }

    private Optional<Alarm> inUse() {
        Spool spool = spooler.spool();
        lastEmpty = spool.isEmpty() ? clock.instant() : lastEmpty;
        Optional<String> refusing = spooler.writeFault();
        if (refusing.isPresent()) {
            return Optional.of(
                    Alarm.critical(Alarm.Kind.SPOOL_IN_USE, "", "It takes nothing: " + refusing.get() + "."));
        }
        if (lastEmpty.plus(GRACE).isAfter(clock.instant())) {
            return Optional.empty();
        }
        return Optional.of(new Alarm(
                Alarm.Kind.SPOOL_IN_USE,
                "",
                spool.bytes() * 100 < spool.limit() * CRITICAL_PERCENT
                        ? Alarm.Severity.WARNING
                        : Alarm.Severity.CRITICAL,
                "Waiting records: " + spool.records() + ", in " + (spool.bytes() >> 20) + " of " + (spool.limit() >> 20)
                        + " MB."
                        + spooler.replayFault()
                                .filter(any -> spooler.reach().isUp())
                                .map(any -> " The replay is failing; the log has the cause.")
                                .orElse("")));
    }
}
