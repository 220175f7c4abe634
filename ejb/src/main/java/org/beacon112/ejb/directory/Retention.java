package org.beacon112.ejb.directory;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.persistence.audit.AuditStore;
import org.beacon112.persistence.directory.OldConversations;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Erases what is past its retention: conversations and the audit log itself, and the rest by {@link Due}. */
@ApplicationScoped
public class Retention {
    private static final Logger LOG = Logger.getLogger(Retention.class.getName());
    private static final int AT_ONCE = 200;

    /** Fired hourly, and after a retention was changed. An observer may block, and catches its own failures. */
    public record Due() {}

    private final AtomicBoolean asked = new AtomicBoolean();

    @Inject
    private Settings settings;

    @Inject
    private OldConversations conversations;

    @Inject
    private AuditStore entries;

    @Inject
    private Cluster cluster;

    @Inject
    private AuditLog audit;

    @Inject
    private Event<Due> due;

    @Resource
    private ManagedScheduledExecutorService timers;

    private @Nullable ScheduledFuture<?> hourly;
    private volatile boolean stopped;

    void start(@Observes Node.Restoring restoring) {
        hourly = timers.scheduleWithFixedDelay(
                () -> {
                    if (cluster.leads()) {
                        sweep();
                    }
                },
                1,
                60,
                TimeUnit.MINUTES);
    }

    @PreDestroy
    void stop() {
        stopped = true;
        if (hourly != null) {
            hourly.cancel(false);
        }
    }

    /** Does not wait for it. */
    public void sweepSoon() {
        if (!asked.getAndSet(true)) {
            timers.execute(this::sweep);
        }
    }

    private synchronized void sweep() {
        asked.set(false);
        attempt("conversations", this::eraseConversations);
        attempt(
                "audit entries",
                () -> entries.eraseBefore(Instant.now().minus(settings.get(AccessKeys.AUDIT_RETENTION))));
        attempt("records", () -> {
            due.fire(new Due());
            return 0;
        });
    }

    /** The setting is read for each batch, so that an operator who takes a mistake back saves the rest. */
    private int eraseConversations() {
        int erased = 0;
        for (int batch = AT_ONCE; batch == AT_ONCE && !stopped; erased += batch) {
            batch = settings.get(AccessKeys.CONVERSATION_RETENTION)
                    .map(kept -> conversations.eraseClosedBefore(Instant.now().minus(kept), AT_ONCE))
                    .orElse(0);
        }
        return erased;
    }

    private void attempt(String what, Supplier<Integer> erasing) {
        try {
            int erased = erasing.get();
            if (erased > 0) {
                audit.record(
                        AuditLog.SYSTEM, AuditEntry.Kind.CHANGE, "retention", null, "Erased " + what + ": " + erased);
            }
        } catch (RuntimeException e) {
            LOG.warning("Old " + what + " were not erased: " + Failures.kind(e));
        }
    }
}
