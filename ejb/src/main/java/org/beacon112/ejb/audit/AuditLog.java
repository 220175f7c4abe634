package org.beacon112.ejb.audit;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.Database;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.persistence.audit.AuditQuery;
import org.beacon112.persistence.audit.AuditStore;
import org.beacon112.persistence.outage.Availability;
import org.jspecify.annotations.Nullable;

/** Who changed what, and who looked at personal data. Written behind: no emergency waits for it, or fails with it. */
@ApplicationScoped
public class AuditLog {
    /** The user of what the node does by itself. No account can have this name. */
    public static final String SYSTEM = "(system)";

    private static final Logger LOG = Logger.getLogger(AuditLog.class.getName());
    private static final int CAPACITY = 50_000;
    private static final int MAX_NAME = 200;
    private static final int MAX_DETAIL = 2000;
    private static final Duration GATHER = Duration.ofMillis(50);
    private static final Duration RETRY = Duration.ofSeconds(1);

    /** Either an entry, or a reader that waits for those before it. */
    private record Item(
            @Nullable AuditEntry entry, @Nullable CountDownLatch reader) {}

    private final CountDownLatch stopping = new CountDownLatch(1);

    @Inject
    private AuditStore store;

    @Inject
    private Database database;

    @Inject
    private Availability availability;

    @Inject
    private Durability durability;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private BatchWriter<Item> writer;
    private Counter lost;

    @PostConstruct
    void start() {
        lost = metrics.counter("audit.lost", "Entries of the audit log that could not be stored");
        writer = new BatchWriter<>("beacon112-audit", CAPACITY, GATHER, threads, this::write);
    }

    /** For what is no HTTP request, such as listening to a call over a WebSocket. Never waits. */
    public void record(
            String user, AuditEntry.Kind kind, String action, @Nullable String subject, @Nullable String detail) {
        record(new AuditEntry(0, Instant.now(), user, null, kind, action, subject, null, detail));
    }

    /** A sign-in or a sign-out that has succeeded. */
    public void signIn(String user, String address, String action) {
        record(new AuditEntry(0, Instant.now(), user, address, AuditEntry.Kind.SIGN_IN, action, null, null, null));
    }

    public void record(AuditEntry entry) {
        AuditEntry bounded = new AuditEntry(
                0,
                entry.at(),
                requireNonNull(cut(entry.user(), MAX_NAME)),
                entry.address(),
                entry.kind(),
                entry.action(),
                cut(entry.subject(), MAX_NAME),
                entry.status(),
                cut(entry.detail(), MAX_DETAIL));
        if (!writer.offer(new Item(bounded, null))) {
            lost.increment();
        }
    }

    /** With all that was recorded before this call, if the database keeps up. */
    public List<AuditEntry> find(AuditQuery query) throws InterruptedException {
        CountDownLatch written = new CountDownLatch(1);
        if (writer.offer(new Item(null, written)) && !written.await(2, TimeUnit.SECONDS)) {
            LOG.warning("The audit log is behind");
        }
        return store.find(query);
    }

    void stop() {
        stopping.countDown();
        writer.close();
    }

    private void write(List<Item> batch) {
        List<AuditEntry> entries =
                batch.stream().flatMap(item -> Stream.ofNullable(item.entry())).toList();
        if (!entries.isEmpty()) {
            storeOnceTheDatabaseIsBack(entries);
        }
        batch.stream().flatMap(item -> Stream.ofNullable(item.reader())).forEach(CountDownLatch::countDown);
        if (entries.stream().anyMatch(entry -> entry.kind() == AuditEntry.Kind.CHANGE)) {
            durability.sync();
        }
    }

    private void storeOnceTheDatabaseIsBack(List<AuditEntry> entries) {
        // A batch that the database itself refuses must not hold up the later ones for ever.
        for (int failuresWhileUp = 0; ; ) {
            try {
                store.add(entries);
                return;
            } catch (RuntimeException e) {
                if ((availability.isUp() && database.isUp() && ++failuresWhileUp == 3) || !pause()) {
                    lost.increment(entries.size());
                    throw e;
                }
            }
        }
    }

    private boolean pause() {
        try {
            return !stopping.await(RETRY.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static @Nullable String cut(@Nullable String text, int most) {
        return text == null || text.codePointCount(0, text.length()) <= most
                ? text
                : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
    }
}
