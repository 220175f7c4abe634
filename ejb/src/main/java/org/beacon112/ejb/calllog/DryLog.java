package org.beacon112.ejb.calllog;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.calllog.CallStore;
import org.beacon112.persistence.calllog.LoggedCall;

/** The call log of a warm-up. */
@Dependent
public class DryLog {
    /** No real PSAP's, whose figures the writing would lock. */
    private static final String NEXT_HOP = "sip:warm-up.invalid";

    private final Map<UUID, LoggedCall> lines = new ConcurrentHashMap<>();
    private final RoutedCalls calls = new RoutedCalls(line -> lines.put(line.id(), line), Clock.systemUTC());

    @Inject
    private CallStore store;

    public void sent(EmergencyRequest request, Decision decision) {
        calls.sent(request, decision, NEXT_HOP);
        calls.accepted(request, 200);
    }

    /** Call it in a transaction that will be rolled back. */
    public void write() {
        List<LoggedCall> batch = new ArrayList<>(lines.values());
        lines.clear();
        store.write(batch);
    }
}
