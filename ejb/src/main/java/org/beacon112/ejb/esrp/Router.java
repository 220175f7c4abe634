package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.calllog.RoutedCalls;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.esrp.policy.LiveStates;
import org.beacon112.ejb.esrp.policy.Notice;
import org.beacon112.ejb.esrp.policy.Notifier;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.probe.ProbeTraffic;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.location.Shape;
import org.beacon112.settings.Keys;
import org.beacon112.settings.RoutingKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Decides where a request goes (TS 103 479, 5.2.1). No method blocks or asks the database. */
@ApplicationScoped
public class Router {
    private final Map<RoutingStep, Counter> routed = new EnumMap<>(RoutingStep.class);

    @Inject
    private Settings settings;

    @Inject
    private Mappings mappings;

    @Inject
    private Queues queues;

    @Inject
    private Rungs rungs;

    @Inject
    private Policies policies;

    @Inject
    private LiveStates states;

    @Inject
    private Notifier notifier;

    @Inject
    private RoutingLog log;

    @Inject
    private RoutedCalls calls;

    @Inject
    private Metrics metrics;

    @Inject
    private ProbeTraffic probes;

    private Ladder ladder;
    private List<String> loggedHeaders;

    @PostConstruct
    void start() {
        ladder = new Ladder(
                mappings::findService,
                policies::destination,
                settings.get(Keys.DEFAULT_ROUTE),
                settings.get(Keys.LOOKUP_DEADLINE));
        loggedHeaders = settings.get(RoutingKeys.LOGGED_HEADERS);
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
        Deliberation.Setting setting = setting();
        return deliberate(request, setting, atFirst(request, probes.arrivalQueue(request, arrivalQueue), setting));
    }

    /**
     * The next choice after destinations did not take the request. Where nothing is left, the result's destination is
     * itself among the refused.
     *
     * @param refused every destination tried so far, as decisions name it: FULL after a 486, else INACTIVE
     */
    public CompletableFuture<Decision> divert(
            EmergencyRequest request, Decision failed, Map<String, QueueState.State> refused) {
        Deliberation.Setting setting = setting();
        Grounds known = failed.grounds();
        if (known == null) {
            known = atFirst(request, null, setting)
                    .withFound(new Grounds.Found(
                            request.serviceOrSos().withoutTest(),
                            failed.normalNextHop(),
                            failed.step(),
                            failed.explanation(),
                            failed.boundary()));
        }
        return deliberate(request, setting, known.withRefused(refused));
    }

    public Decision byDefault(EmergencyRequest request, String reason) {
        return new Decision(
                ladder.defaultRoute(),
                RoutingStep.DEFAULT_ROUTE,
                reason,
                request.place().orElse(null),
                null);
    }

    public boolean isDefault(String destination) {
        return destination.equals(ladder.defaultRoute());
    }

    /** Whether {@link #divert} has nothing to offer after this destination: it is the default route, and has no rules. */
    public boolean isLast(String destination) {
        return isDefault(destination)
                && policies.live().policy().termination(destination).isEmpty();
    }

    /**
     * Records and counts one attempt.
     *
     * @param nextHop the local queue's id or the URI that the request is in fact sent to
     * @param chat whether later messages with this Call Identifier follow it to an outside PSAP
     */
    public RoutingRecord log(EmergencyRequest request, Decision decision, String nextHop, boolean chat) {
        RoutingRecord routing = recordOf(request, decision, nextHop, chat);
        if (!probes.claims(request, decision, nextHop)) {
            log.add(routing, Account.of(decision).orElse(null));
            requireNonNull(routed.get(decision.step())).increment();
        }
        calls.sent(request, decision, nextHop);
        return routing;
    }

    static RoutingRecord recordOf(EmergencyRequest request, Decision decision, String nextHop, boolean chat) {
        Shape shape = decision.location() == null ? null : decision.location().shape();
        return new RoutingRecord(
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
    }

    /** As {@link #decide}, but no other server is asked, and no one is notified. */
    Decision dryRun(EmergencyRequest request) {
        Deliberation.Setting setting =
                new Deliberation.Setting(policies.live(), ladder.asking(mappings.local()), queues.ids());
        Grounds known = atFirst(request, null, setting);
        return new Deliberation(setting, known, Ladder.Way.of(known.sighting()), states.reader())
                .notingQueue()
                .decide()
                .join();
    }

    /** The policy, boundaries and queues that are live. */
    Deliberation.Setting setting() {
        return new Deliberation.Setting(policies.live(), ladder, queues.ids());
    }

    private Grounds atFirst(EmergencyRequest request, @Nullable String queue, Deliberation.Setting setting) {
        List<String> headers = new ArrayList<>(loggedHeaders);
        headers.addAll(setting.edition().policy().headers());
        return Grounds.of(
                RequestFacts.of(request, queue, headers),
                request.place()
                        .filter(any -> rungs.mayLocate(request))
                        .map(place -> new Grounds.Sighting(RoutingStep.LOCATION, place))
                        .orElse(null));
    }

    private CompletableFuture<Decision> deliberate(
            EmergencyRequest request, Deliberation.Setting setting, Grounds known) {
        return new Deliberation(setting, known, rungs.of(request), states.reader())
                .notingQueue()
                .decide()
                .thenApply(decision -> {
                    List<RuleSet.Fired> notices =
                            requireNonNull(decision.grounds()).notices();
                    notices.subList(known.notices().size(), notices.size())
                            .forEach(fired -> announce(fired, request, decision, setting));
                    return decision;
                });
    }

    private void announce(
            RuleSet.Fired fired, EmergencyRequest request, Decision decision, Deliberation.Setting setting) {
        Notice notice = new Notice(
                Instant.now(),
                request.callId(),
                setting.edition().version(),
                fired.set().describe(),
                fired.rule().id(),
                requireNonNullElse(fired.rule().then().reason(), fired.because()),
                decision.normalNextHop(),
                decision.busy() ? null : decision.destination());
        fired.rule().then().recipients().forEach(recipient -> notifier.send(recipient, notice));
    }
}
