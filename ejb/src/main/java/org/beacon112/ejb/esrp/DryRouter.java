package org.beacon112.ejb.esrp;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.beacon112.ejb.calllog.DryLog;
import org.beacon112.persistence.Sandbox;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStore;

/** The ESRP of a warm-up: it decides and writes its logs, and nothing of that is counted, sent or kept. */
@Dependent
public class DryRouter {
    private final Queue<RoutingRecord> decisions = new ConcurrentLinkedQueue<>();

    @Inject
    private Router router;

    @Inject
    private RoutingStore store;

    @Inject
    private DryLog calls;

    @Inject
    private Sandbox sandbox;

    /** Does not block. */
    public Decision decide(EmergencyRequest request) {
        Decision decision = router.dryRun(request);
        RoutingRecord routing = Router.recordOf(request, decision, decision.destination(), false);
        decisions.add(Account.of(decision)
                .map(AccountJson::write)
                .map(routing::withGrounds)
                .orElse(routing));
        calls.sent(request, decision);
        return decision;
    }

    /** Writes what has been decided since the last time, and takes it back. */
    public void write() {
        List<RoutingRecord> batch = new ArrayList<>(decisions);
        batch.forEach(written -> decisions.remove());
        sandbox.undone(List.of(() -> store.add(batch), calls::write));
    }
}
