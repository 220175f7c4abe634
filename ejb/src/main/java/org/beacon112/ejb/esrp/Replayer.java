package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Facts;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;

/** Puts logged decisions to a draft, newest first, each with its own time and the states that it saw. */
final class Replayer {
    static final int MAX_LISTED = 500;
    private static final String OLD_ROW = "Only its time, service and position were logged.";

    private final Deliberation.Setting draft;
    private final Deliberation.Setting live;
    private final boolean lookUpAgain;
    private final Set<String> seen = new HashSet<>();
    private final Map<List<String>, Integer> moves = new LinkedHashMap<>();
    private final List<Replay.Change> changes = new ArrayList<>();
    private int calls;
    private int uncertain;

    /** @param lookUpAgain false to keep the normal next hop that each call had */
    Replayer(Deliberation.Setting draft, Deliberation.Setting live, boolean lookUpAgain) {
        this.draft = draft;
        this.live = live;
        this.lookUpAgain = lookUpAgain;
    }

    int calls() {
        return calls;
    }

    /** Of one request's attempts the last counts: it knows of all refusals. */
    void add(RoutingRecord routing) {
        Account logged = Account.of(routing).or(() -> ofOldRow(routing)).orElse(null);
        if (logged == null
                || !seen.add(routing.callId() + " " + logged.grounds().facts().at())) {
            return;
        }
        Set<String> assumed = new LinkedHashSet<>(routing.grounds() == null ? List.of(OLD_ROW) : List.of());
        Decision decision = decide(draft, logged, assumed);
        calls++;
        uncertain += assumed.isEmpty() ? 0 : 1;
        String from = logged.busy() ? Replay.BUSY : logged.grounds().queue();
        String to = outcome(draft, decision);
        if (!Destinations.same(from, to)) {
            moves.merge(List.of(from, to), 1, Integer::sum);
            if (changes.size() < MAX_LISTED) {
                String today = outcome(live, decide(live, logged, new HashSet<>()));
                changes.add(new Replay.Change(
                        routing.callId(), routing.at(), from, to, today, decision.explanation(), List.copyOf(assumed)));
            }
        }
    }

    Replay result(boolean complete) {
        List<Replay.Move> all = moves.entrySet().stream()
                .map(move -> new Replay.Move(move.getKey().get(0), move.getKey().get(1), move.getValue()))
                .sorted(Comparator.comparingInt(Replay.Move::calls).reversed())
                .toList();
        return new Replay(calls, all.stream().mapToInt(Replay.Move::calls).sum(), uncertain, complete, all, changes);
    }

    private Decision decide(Deliberation.Setting setting, Account logged, Set<String> assumed) {
        Grounds known = lookUpAgain ? logged.grounds().withFound(null) : logged.grounds();
        Trial trial = Trial.run(
                setting,
                known,
                probe -> probe.in(known.states()).orElse(probe.kind().usual()),
                logged.grounds().queue());
        Grounds grounds = requireNonNull(trial.decision().grounds());
        grounds.states().forEach((probe, value) -> {
            if (probe.in(known.states()).isEmpty()) {
                assumed.add("That " + probe.describe() + " was " + value + ".");
            }
        });
        trial.headersLacking().forEach(name -> assumed.add("That the header " + name + " was absent."));
        return trial.decision();
    }

    private static String outcome(Deliberation.Setting setting, Decision decision) {
        Grounds grounds = requireNonNull(decision.grounds());
        String number = grounds.facts().number();
        if (number != null
                && grounds.facts().queue() == null
                && !setting.edition().policy().numbers().containsKey(number)) {
            return Replay.UNLISTED;
        }
        return decision.busy() ? Replay.BUSY : decision.destination();
    }

    /** Empty for the last resort, and for the default route after a refusal, which such a row does not record. */
    private static Optional<Account> ofOldRow(RoutingRecord routing) {
        boolean overflow = routing.step() == RoutingStep.DEFAULT_ROUTE
                && (routing.explanation().startsWith("The queue of")
                        || routing.explanation().startsWith("The PSAP for"));
        if (overflow || routing.step() == RoutingStep.LAST_RESORT) {
            return Optional.empty();
        }
        ServiceUrn service = new ServiceUrn(routing.service());
        boolean direct = routing.step() == RoutingStep.DIRECT;
        Facts facts = new Facts(
                routing.at(),
                routing.method(),
                service,
                null,
                direct ? routing.destination() : null,
                service.isTest(),
                routing.method().equals("MESSAGE") ? List.of("message") : List.of(),
                Map.of(),
                Facts.NO_VERSTAT,
                Map.of(),
                Map.of());
        Grounds grounds = new Grounds(
                facts,
                0,
                routing.position() == null
                        ? null
                        : new Grounds.Sighting(RoutingStep.LOCATION, Location.of(new Shape.Point(routing.position()))),
                direct
                        ? null
                        : new Grounds.Found(
                                service.withoutTest(),
                                routing.destination(),
                                routing.step(),
                                routing.explanation(),
                                routing.boundary()),
                Map.of(),
                Map.of(),
                List.of(),
                List.of(),
                routing.destination());
        return Optional.of(new Account(routing.destination(), List.of(), false, grounds));
    }
}
