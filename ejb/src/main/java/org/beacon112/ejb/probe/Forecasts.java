package org.beacon112.ejb.probe;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.Grounds;
import org.beacon112.ejb.esrp.Rehearsals;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.JsonText;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;

/** Works out where a probe would go before it is sent, so that it reaches no one who has not asked for it. */
@Dependent
class Forecasts {
    sealed interface Forecast {}

    /**
     * @param own the PSAP, or its queue's dequeuers, as keys of {@link Destinations}
     * @param expected the same for where rules and states lead now
     */
    record Go(Set<String> own, Set<String> expected) implements Forecast {}

    record Stay(Result result) implements Forecast {}

    @Inject
    private Settings settings;

    @Inject
    private Rehearsals rehearsals;

    @Inject
    private Queues queues;

    @Inject
    private NextHops nextHops;

    Forecast of(Target target, Medium medium) {
        if (target instanceof Target.Unreached unreached) {
            return stay(unreached.fault() ? Result.Outcome.FAILED : Result.Outcome.SKIPPED, unreached.cause());
        }
        Optional<Forecast> forbidden = forbidden(target.psap(), medium);
        if (forbidden.isPresent()) {
            return forbidden.get();
        }
        if (nextHops.status(target.psap()).health() != NextHops.Health.UP) {
            return stay(Result.Outcome.FAILED, "Keep-alives find it down, so routing passes it over.");
        }
        // What names a queue that takes nothing is refused, and not diverted.
        Optional<QueueState.State> closed = queues.state(target.psap())
                .map(QueueState::state)
                .filter(state -> state == QueueState.State.INACTIVE || state == QueueState.State.DISABLED);
        if (target instanceof Target.Named && closed.isPresent()) {
            return stay(
                    Result.Outcome.SKIPPED,
                    "The queue is " + closed.get().name().toLowerCase(Locale.ROOT) + ".");
        }
        Decision decision = rehearse(target, medium, true);
        if (decision.busy()) {
            return rehearse(target, medium, false).busy()
                    ? stay(Result.Outcome.FAILED, "A routing rule answers busy, to real emergencies too.")
                    : stay(Result.Outcome.SKIPPED, "A routing rule answers tests with busy.");
        }
        Grounds grounds = decision.grounds();
        if (grounds != null && !grounds.notices().isEmpty()) {
            return stay(
                    Result.Outcome.SKIPPED,
                    "A routing rule would notify someone of it. Give that rule the condition that it is no test.");
        }
        return forbidden(decision.destination(), medium)
                .orElseGet(() -> new Go(keys(target.psap()), keys(decision.destination())));
    }

    private Optional<Forecast> forbidden(String destination, Medium medium) {
        List<String> listed = settings.get(medium.permitted);
        return takers(destination)
                .filter(taker -> !Decision.isLocal(taker)
                        && !listed.contains(WatchKeys.ALL)
                        && listed.stream().noneMatch(uri -> Destinations.same(uri, taker)))
                .findFirst()
                .map(taker -> stay(Result.Outcome.SKIPPED, taker + " is not in " + medium.permitted.name() + "."));
    }

    private Set<String> keys(String destination) {
        return takers(destination).map(Destinations::key).collect(Collectors.toSet());
    }

    private Stream<String> takers(String destination) {
        return Stream.concat(
                Stream.of(destination),
                queues.find(destination).stream().flatMap(queue -> queue.dequeuers().keySet().stream()));
    }

    private Decision rehearse(Target target, Medium medium, boolean test) {
        Map<String, Object> call =
                new HashMap<>(Map.of("service", target.service().toString(), "test", test, "media", medium.media));
        if (target instanceof Target.Located located) {
            call.put("location", describe(located.place()));
        } else if (target instanceof Target.Named) {
            call.put("queue", target.psap());
        }
        try {
            return rehearsals.explain(JsonText.parse(JsonText.PROVIDER
                    .createObjectBuilder(Map.of("call", call))
                    .build()
                    .toString()));
        } catch (ImportException e) {
            throw new IllegalStateException("only a draft layer can be refused", e);
        }
    }

    private static Map<String, ?> describe(Location place) {
        Shape shape = place.shape();
        return shape == null
                ? Map.of("civic", requireNonNull(place.civic()).elements())
                : Map.of("lat", shape.centre().lat(), "lon", shape.centre().lon());
    }

    private static Forecast stay(Result.Outcome outcome, String detail) {
        return new Stay(Result.unsent(outcome, detail));
    }
}
