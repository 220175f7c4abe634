package org.beacon112.ejb.esrp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import jakarta.json.JsonNumber;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.layers.BoundaryLayers;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.ejb.esrp.policy.LiveStates;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.PolicyException;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.esrp.RoutingStore;

/** Tries a policy or a boundary layer before it is live: on an imagined call, or on the logged ones. These methods block. */
@ApplicationScoped
public class Rehearsals {
    private static final Duration BUDGET = Duration.ofSeconds(60);
    private static final Duration USUAL_SPAN = Duration.ofDays(7);
    private static final int USUAL_LIMIT = 10_000;
    private static final int MAX_LIMIT = 200_000;
    private static final int PAGE = 500;

    private final Semaphore replaying = new Semaphore(1);

    @Inject
    private Router router;

    @Inject
    private Policies policies;

    @Inject
    private LiveStates states;

    @Inject
    private BoundaryLayers layers;

    @Inject
    private Mappings mappings;

    @Inject
    private RoutingStore store;

    /** States that the call does not give are the present ones. */
    public Decision explain(JsonField question) throws ImportException {
        Deliberation.Setting setting = setting(question.only("call", "policy", "layer"));
        JsonField described = question.required("call");
        CallJson.Call call = CallJson.read(described, field -> queue(field, setting));
        Facts facts = call.facts();
        if (facts.service() != null
                && (facts.number() != null || !facts.service().isEmergency())) {
            throw described
                    .required("service")
                    .refused("must be urn:service:sos or a sub-service, and does not go with a number");
        }
        if (facts.number() != null && !setting.edition().policy().numbers().containsKey(facts.number())) {
            throw described
                    .required("number")
                    .refused("is no administrative number of the policy, so the border would refuse the call");
        }
        if (facts.queue() != null && !Decision.isLocal(facts.queue())) {
            throw described.required("queue").refused("is no queue of this node");
        }
        Function<Probe, String> present = states.reader();
        Grounds known = Grounds.of(
                facts, call.location() == null ? null : new Grounds.Sighting(RoutingStep.LOCATION, call.location()));
        return Trial.run(setting, known, probe -> probe.in(call.states()).orElseGet(() -> present.apply(probe)), null)
                .decision();
    }

    public Replay replay(JsonField question) throws ImportException {
        question.only("policy", "layer", "since", "until", "limit");
        Instant until = question.optional("until").map(CallJson::moment).orElseGet(Instant::now);
        Instant since = question.optional("since").map(CallJson::moment).orElse(until.minus(USUAL_SPAN));
        int limit = question.optional("limit")
                .map(field -> field.whole(1, MAX_LIMIT))
                .orElse(USUAL_LIMIT);
        if (!since.isBefore(until)) {
            throw question.required("since").refused("is not before the end of the replay");
        }
        if (!replaying.tryAcquire()) {
            throw new PolicyException(
                    PolicyException.Reason.BUSY, "Another replay is running. Try again when it has ended.");
        }
        try {
            return replay(
                    new Replayer(
                            setting(question),
                            router.setting(),
                            question.optional("layer").isPresent()),
                    since,
                    until,
                    limit);
        } finally {
            replaying.release();
        }
    }

    private Replay replay(Replayer replayer, Instant since, Instant until, int limit) {
        long end = System.nanoTime() + BUDGET.toNanos();
        RoutingStore.Page page = store.page(since, until, Long.MAX_VALUE, PAGE);
        while (!page.records().isEmpty()) {
            for (RoutingRecord routing : page.records()) {
                if (replayer.calls() == limit || System.nanoTime() - end > 0) {
                    return replayer.result(false);
                }
                replayer.add(routing);
            }
            page = store.page(since, until, page.next(), PAGE);
        }
        return replayer.result(true);
    }

    /** What is live, with the drafts that the question names in its place. */
    private Deliberation.Setting setting(JsonField question) throws ImportException {
        Deliberation.Setting live = router.setting();
        Policies.Edition edition = question.optional("policy")
                .map(policy -> policy.value() instanceof JsonNumber
                        ? policies.edition(policy.whole(0, Integer.MAX_VALUE))
                        : new Policies.Edition(0, policies.read(policy)))
                .orElse(live.edition());
        JsonField layer = question.optional("layer").orElse(null);
        return new Deliberation.Setting(
                edition,
                layer == null ? live.ladder() : live.ladder().asking(mappings.with(draft(layer))),
                live.queues());
    }

    private Layer draft(JsonField layer) throws ImportException {
        String name = layer.only("name", "version").required("name").line();
        int newest = layers.history(name).versions().stream()
                .mapToInt(LayerVersion::version)
                .max()
                .orElseThrow();
        return layers.contents(
                name,
                layer.optional("version")
                        .map(field -> field.whole(1, Integer.MAX_VALUE))
                        .orElse(newest));
    }

    private String queue(JsonField field, Deliberation.Setting setting) {
        String destination = Destinations.read(field, policies::destination);
        if (Decision.isLocal(destination) && !setting.queues().contains(destination)) {
            throw field.refused(
                    "is the unknown queue " + destination + ". This node has " + String.join(", ", setting.queues()));
        }
        return destination;
    }
}
