package org.beacon112.ejb.probe;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.function.IntSupplier;
import java.util.logging.Logger;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.calllog.OldTests;
import org.beacon112.persistence.directory.OldConversations;

/** Erases what probes have left in the database, where conversations are kept for good and ladders are rationed. */
@ApplicationScoped
class ProbeSweep {
    private static final Logger LOG = Logger.getLogger(ProbeSweep.class.getName());
    private static final Duration KEPT = Duration.ofDays(1);
    private static final int AT_ONCE = 200;

    @Inject
    private OldConversations conversations;

    @Inject
    private OldTests lines;

    void sweep(@Observes Retention.Due due) {
        Instant before = Instant.now().minus(KEPT);
        try {
            drain(() -> conversations.eraseTestsBefore(ProbeTraffic.CALLER, before, AT_ONCE));
            drain(() -> lines.eraseBefore(ProbeTraffic.CALLER, before, AT_ONCE));
        } catch (RuntimeException e) {
            LOG.warning("Old probes were not erased: " + Failures.kind(e));
        }
    }

    private static void drain(IntSupplier batch) {
        int erased = AT_ONCE;
        while (erased == AT_ONCE) {
            erased = batch.getAsInt();
        }
    }
}
