package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/**
 * Finds a normal next hop for every request: by the first rung whose location a boundary holds, and last by the default
 * route. A rung that has to wait gets a head start and no more. Then the later ones run beside it, so that their answer
 * is at hand should it fail at the deadline.
 */
final class Ladder {
    private static final Logger LOG = Logger.getLogger(Ladder.class.getName());

    private static final int MAX_LOCATIONS = 8;
    private static final int MAX_PARENTS = 3;

    /** A head start is this part of the time that is left. */
    private static final int HEAD_START = 4;

    /** Other servers get a little less time than we wait, so that their clients can name what went wrong. */
    private static final Duration MARGIN = Duration.ofMillis(20);

    /** @param later made only if the first does not answer at once, as it does for most requests */
    record Way(Rung first, Supplier<List<Rung>> later) {
        static Way of(@Nullable Sighting known) {
            if (known == null) {
                return new Way(Rung.lacking(RoutingStep.LOCATION, "There is no location."), List::of);
            }
            return known.missed() == null
                    ? new Way(known.rung(), List::of)
                    : new Way(known.missed().rung(), () -> List.of(known.rung()));
        }
    }

    /**
     * @param found null while no boundary has been found
     * @param sighting the location that found it; else the best there is
     * @param misses a sentence for each rung that led nowhere
     */
    record Climb(@Nullable Found found, @Nullable Sighting sighting, List<String> misses) {
        static final Climb NOTHING = new Climb(null, null, List.of());

        static Climb missed(@Nullable Sighting sighting, String why) {
            return new Climb(null, sighting, List.of(why));
        }

        Climb then(Climb later) {
            Sighting best = sighting == null ? later.sighting : sighting;
            if (later.found != null && later.sighting != null && sighting != null) {
                best = new Sighting(later.sighting.source(), later.sighting.location(), sighting);
            }
            return new Climb(
                    later.found,
                    best,
                    Stream.concat(misses.stream(), later.misses.stream())
                            .distinct()
                            .toList());
        }
    }

    private record Query(Location location, ServiceUrn service) {}

    private final Mappings.Finder ecrf;
    private final UnaryOperator<String> destinationOf;
    private final String defaultRoute;
    private final Duration deadline;

    /**
     * @param destinationOf turns a local queue's URI into its id, and leaves other URIs as they are
     * @param deadline for all of one request's waiting together
     */
    Ladder(Mappings.Finder ecrf, UnaryOperator<String> destinationOf, String defaultRoute, Duration deadline) {
        this.ecrf = ecrf;
        this.destinationOf = destinationOf;
        this.defaultRoute = destinationOf.apply(defaultRoute);
        this.deadline = deadline;
    }

    Ladder asking(Mappings.Finder other) {
        return new Ladder(other, destinationOf, defaultRoute, deadline);
    }

    String defaultRoute() {
        return defaultRoute;
    }

    /** When a request that begins now must stop waiting, by {@link System#nanoTime}. The rest is for sending it on. */
    long end() {
        return System.nanoTime() + deadline.toNanos() / 10 * 9;
    }

    /** Complete on return unless another server has to be asked. Always finds something. */
    CompletableFuture<Climb> climb(ServiceUrn service, Way way, long end) {
        return climb(service, way.first(), way.later(), end)
                .thenApply(climb -> climb.found() != null
                        ? climb
                        : new Climb(
                                new Found(
                                        service,
                                        defaultRoute,
                                        RoutingStep.DEFAULT_ROUTE,
                                        String.join(" ", climb.misses()),
                                        null),
                                climb.sighting(),
                                climb.misses()));
    }

    private CompletableFuture<Climb> climb(ServiceUrn service, Rung rung, Supplier<List<Rung>> later, long end) {
        CompletableFuture<Climb> own = attempt(service, rung, end);
        CompletableFuture<Boolean> goOn = own.thenApply(climb -> climb.found() == null);
        if (!goOn.isDone()) {
            goOn = goOn.completeOnTimeout(true, (end - System.nanoTime()) / HEAD_START, TimeUnit.NANOSECONDS);
        }
        CompletableFuture<Climb> rest = goOn.thenCompose(needed -> {
            List<Rung> rungs = needed ? later.get() : List.of();
            return rungs.isEmpty()
                    ? completedFuture(Climb.NOTHING)
                    : climb(service, rungs.get(0), () -> rungs.subList(1, rungs.size()), end);
        });
        return own.thenCompose(climb -> climb.found() != null ? completedFuture(climb) : rest.thenApply(climb::then));
    }

    /** Never fails, and is complete by the end. */
    private CompletableFuture<Climb> attempt(ServiceUrn service, Rung rung, long end) {
        CompletableFuture<List<Location>> located =
                completedFuture(rung).thenCompose(one -> one.locate().apply(left(end)));
        return until(end, located)
                .thenCompose(locations -> lookUp(service, rung, locations, end))
                .exceptionally(failure -> Climb.missed(null, unlocated(rung, FetchException.unwrap(failure))));
    }

    private CompletableFuture<Climb> lookUp(ServiceUrn service, Rung rung, List<Location> locations, long end) {
        if (locations.isEmpty()) {
            return completedFuture(Climb.missed(null, rung.absence()));
        }
        List<ServiceUrn> services = withParents(service);
        List<Query> queries = new ArrayList<>();
        for (Location location : locations.subList(0, Math.min(locations.size(), MAX_LOCATIONS))) {
            services.forEach(one -> queries.add(new Query(location, one)));
        }
        return ask(service, rung, queries, end, null)
                .thenApply(climb -> climb.found() != null
                        ? climb
                        : new Climb(null, new Sighting(rung.step(), locations.get(0)), climb.misses()));
    }

    /** @param fault what went wrong with an earlier query */
    private CompletableFuture<Climb> ask(
            ServiceUrn service, Rung rung, List<Query> queries, long end, @Nullable String fault) {
        if (queries.isEmpty()) {
            return completedFuture(Climb.missed(
                    null, fault != null ? fault : "No boundary of " + service + " holds " + rung.subject() + "."));
        }
        Query query = queries.get(0);
        List<Query> rest = queries.subList(1, queries.size());
        return until(
                        end,
                        completedFuture(query)
                                .thenCompose(next -> ecrf.findService(next.location(), next.service(), left(end))))
                .thenCompose(mapping -> mapping.isPresent()
                        ? completedFuture(reached(service, rung, query.location(), mapping.get()))
                        : ask(service, rung, rest, end, fault))
                .exceptionallyCompose(failure -> ask(
                        service, rung, others(rest, query, end), end, unmapped(rung, FetchException.unwrap(failure))));
    }

    private Climb reached(ServiceUrn service, Rung rung, Location location, Mapping mapping) {
        if (SipAddress.parse(mapping.uri())
                .filter(address -> !address.host().isEmpty())
                .isEmpty()) {
            throw new CompletionException(new LostException(LostError.SERVER_ERROR, "the mapping has no SIP URI"));
        }
        boolean exact = service.equals(mapping.service());
        boolean byValue = rung.step() == RoutingStep.LOCATION;
        String explanation = mapping.displayName() + " serves " + mapping.service() + " at "
                + (byValue ? "this location" : rung.subject())
                + (exact ? "." : ", where no one serves " + service + ".");
        RoutingStep step = byValue && !exact ? RoutingStep.PARENT_SERVICE : rung.step();
        return new Climb(
                new Found(service, destinationOf.apply(mapping.uri()), step, explanation, mapping.sourceId()),
                new Sighting(rung.step(), location),
                List.of());
    }

    /** Of a very deep URN, only the topmost parents are asked for. */
    private static List<ServiceUrn> withParents(ServiceUrn service) {
        List<ServiceUrn> services = new ArrayList<>();
        for (Optional<ServiceUrn> next = Optional.of(service);
                next.isPresent();
                next = next.get().parent()) {
            services.add(next.get());
        }
        services.subList(1, Math.max(1, services.size() - MAX_PARENTS)).clear();
        return services;
    }

    /** After a failure, only another location is worth a try, and only while there is time. */
    private static List<Query> others(List<Query> rest, Query failed, long end) {
        return rest.stream()
                .filter(query -> !query.location().equals(failed.location()) && end - System.nanoTime() > 0)
                .toList();
    }

    private static <T> CompletableFuture<T> until(long end, CompletableFuture<T> answer) {
        return answer.isDone() ? answer : answer.orTimeout(end - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private static Duration left(long end) {
        return Duration.ofNanos(Math.max(1, end - System.nanoTime() - MARGIN.toNanos()));
    }

    private static String unlocated(Rung rung, Throwable failure) {
        if (failure instanceof Rung.NoLocation) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof TimeoutException) {
            return "There was no answer in time about " + rung.subject() + ".";
        }
        LOG.severe("Asking for " + rung.subject() + " failed: " + Failures.kind(failure));
        return "Asking for " + rung.subject() + " failed.";
    }

    private static String unmapped(Rung rung, Throwable failure) {
        if (failure instanceof LostException) {
            return "The ECRF gave no answer: " + failure.getMessage() + ".";
        }
        if (failure instanceof TimeoutException) {
            return "The ECRF gave no answer in time.";
        }
        LOG.severe("The ECRF failed: " + Failures.kind(failure));
        return "The ECRF failed on " + rung.subject() + ".";
    }
}
