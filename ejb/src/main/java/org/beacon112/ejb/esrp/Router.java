package org.beacon112.ejb.esrp;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.ArrayList;
import java.util.concurrent.CompletableFuture;
import java.util.EnumMap;
import jakarta.inject.Inject;
import java.time.Instant;
import org.beacon112.settings.Keys;
import java.util.List;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import java.util.Locale;
import java.util.Map;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.node.Metrics;
import org.jspecify.annotations.Nullable;
import jakarta.annotation.PostConstruct;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.settings.Settings;
import org.beacon112.protocol.location.Shape;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.Counter;

/** Decides where a request goes (TS 103 479, 5.2.1). No method blocks or asks the database. */
@ApplicationScoped
public class Router {
    private final Map<RoutingStep, Counter> routed = new EnumMap<>(RoutingStep.class);

    @Inject
    private Settings settings;

    @Inject
    private Mappings mappings;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private RoutingLog log;

    @Inject
    private Metrics metrics;

    private Ladder ladder;

    @PostConstruct
    void start() {
        ladder = new Ladder(
                mappings::findService,
                uri -> localPsaps.named(uri).map(LocalPsap::id).orElse(uri),
                settings.get(Keys.DEFAULT_ROUTE),
                settings.get(Keys.LOOKUP_DEADLINE));
        for (RoutingStep step : RoutingStep.values()) {
            routed.put(
                    step,
                    metrics.counter(
                            "routed", "Routing decisions", "step", step.name().toLowerCase(Locale.ROOT)));
        }
    }

    /**
     * Origination policy, ladder, termination policy. Complete on return unless another server has to be asked; then it
     * completes on a thread that is not the container's. Fails only on a fault in the code or its data.
     *
     * @param arrivalQueue the id of the queue that an inner peer named; null for the general entry
     */
    public CompletableFuture<Decision> decide(EmergencyRequest request, @Nullable String arrivalQueue) {
        if (arrivalQueue == null) {
            return ladder.decide(request);
        }
        return completedFuture(new Decision(
                arrivalQueue,
                RoutingStep.DIRECT,
                "An inner peer named this queue.",
                request.place().orElse(null),
                null));
    }

    /**
     * The next choice after destinations did not take the request. Where nothing is left, the result's destination is
     * itself among the refused.
     *
     * @param refused every destination tried so far, as decisions name it: FULL after a 486, else INACTIVE
     */
    public CompletableFuture<Decision> divert(
            EmergencyRequest request, Decision failed, Map<String, QueueState.State> refused) {
        boolean full = refused.get(failed.destination()) == QueueState.State.FULL;
        String reason = "The queue of " + failed.destination() + ", which serves this location, "
                + (full ? "is full." : "cannot be reached.");
        Decision next = byDefault(request, reason);
        List<Decision.Diversion> diversions = new ArrayList<>(failed.diversions());
        diversions.add(new Decision.Diversion(failed.destination(), full ? 486 : 503, reason));
        return completedFuture(new Decision(
                next.destination(), next.step(), reason, failed.location(), null, failed.normalNextHop(), diversions, false));
    }

    public Decision byDefault(EmergencyRequest request, String reason) {
        return ladder.byDefault(request, reason);
    }

    public boolean isDefault(String destination) {
        return ladder.isDefault(destination);
    }

    /**
     * Records and counts one attempt.
     *
     * @param nextHop the local queue's id or the URI that the request is in fact sent to
     * @param chat whether later messages with this Call Identifier follow it to an outside PSAP
     */
    public RoutingRecord log(EmergencyRequest request, Decision decision, String nextHop, boolean chat) {
        Shape shape = decision.location() == null ? null : decision.location().shape();
        RoutingRecord routing = new RoutingRecord(
                Instant.now(),
                request.callId(),
                request.method(),
                request.serviceOrSos().toString(),
                request.caller(),
                shape == null ? null : shape.centre(),
                decision.step(),
                decision.boundary(),
                nextHop,
                chat,
                decision.explanation());
        log.add(routing);
        requireNonNull(routed.get(decision.step())).increment();
        return routing;
    }
}
