package org.beacon112.ejb.esrp;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.ejb.esrp.Grounds.Stage;
import org.beacon112.ejb.esrp.policy.Action;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.RuleSet;
import org.beacon112.ejb.esrp.policy.RuleSet.Fired;
import org.beacon112.ejb.esrp.policy.Situation;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.ejb.esrp.policy.Webhooks;
import org.beacon112.protocol.event.QueueState;
import org.jspecify.annotations.Nullable;

/** What the rules of one {@link Deliberation} are put to, and the record of what they did. */
final class Minutes {
    private final Set<String> queues;
    private final Map<String, QueueState.State> refused;
    private final Situation situation;
    private final List<Grounds.Step> steps = new ArrayList<>();
    private final List<Fired> notices;

    /** A refusal is laid over the queue's known state. */
    Minutes(Set<String> queues, Grounds known, Function<Probe, String> states) {
        this.queues = queues;
        refused = known.refused();
        notices = new ArrayList<>(known.notices());
        situation = new Situation(
                known.facts(),
                probe -> refusal(probe.of())
                        .filter(any -> probe.kind() == StateKind.QUEUE_STATE)
                        .map(StateKind.QUEUE_STATE::valueFor)
                        .orElseGet(() -> states.apply(probe)));
        refused.keySet()
                .forEach(one -> tell(Stage.ORIGINATION, "It was offered to " + one + ", which " + fate(one) + "."));
    }

    Situation situation() {
        return situation;
    }

    /** The rule that decides, if one does. */
    Optional<Fired> run(Stage stage, RuleSet rules, String queue, Function<String, Optional<String>> obstacle) {
        tell(
                stage,
                "Running " + rules.describe()
                        + (queue.isEmpty() || queue.equals(rules.name()) ? "." : ", at " + queue + "."));
        List<Fired> fired = rules.run(
                situation,
                queue,
                action -> action instanceof Action.Route route ? obstacle.apply(route.recipient()) : Optional.empty(),
                text -> tell(stage, text));
        for (Fired one : fired) {
            List<URI> recipients = one.rule().then().recipients();
            recipients.forEach(
                    to -> tell(stage, "Rule \"" + one.rule().id() + "\" notifies " + Webhooks.shown(to) + "."));
            if (!recipients.isEmpty()
                    && notices.stream().noneMatch(told -> told.rule().equals(one.rule()))) {
                notices.add(one);
            }
        }
        return fired.stream().filter(one -> one.rule().then().action() != null).findFirst();
    }

    Optional<QueueState.State> refusal(String queue) {
        for (Map.Entry<String, QueueState.State> entry : refused.entrySet()) {
            if (Destinations.same(entry.getKey(), queue)) {
                return Optional.of(entry.getValue());
            }
        }
        return Optional.empty();
    }

    String fate(String queue) {
        return refusal(queue).equals(Optional.of(QueueState.State.FULL))
                ? "is full"
                : "cannot be reached, or takes no calls";
    }

    /** The settings may have changed since the policy was checked. */
    Optional<String> unknown(String queue) {
        return Decision.isLocal(queue) && !queues.contains(queue)
                ? Optional.of("there is no queue " + queue)
                : Optional.empty();
    }

    void tell(Stage stage, String text) {
        steps.add(new Grounds.Step(stage, text));
    }

    Grounds close(int policyVersion, @Nullable Sighting sighting, @Nullable Found found, String queue) {
        return new Grounds(
                situation.facts(), policyVersion, sighting, found, refused, situation.seen(), steps, notices, queue);
    }
}
