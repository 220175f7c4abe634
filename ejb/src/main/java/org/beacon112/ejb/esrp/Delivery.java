package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.beacon112.ejb.esrp.queue.CallQueue;
import org.beacon112.ejb.esrp.queue.Ticket;
import org.beacon112.ejb.esrp.queue.Ticket.Turn;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.event.QueueState.State;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.ResourcePriority;
import org.jspecify.annotations.Nullable;

/**
 * One request's way from a decision to someone who takes it: through queues and dequeuers, and on to the next choice
 * when these are full or fail. Every step runs on the request's own executor, one at a time.
 */
public final class Delivery {
    /** More diversions than any checked policy makes. */
    private static final int MAX_DIVERSIONS = 12;

    private static final int BUSY_HERE = 486;
    private static final int UNAVAILABLE = 480;

    /** The decisions, as {@link Router} makes them. */
    interface Choices {
        CompletableFuture<Decision> decide(EmergencyRequest request, @Nullable String arrivalQueue);

        CompletableFuture<Decision> divert(EmergencyRequest request, Decision failed, Map<String, State> refused);

        boolean isLast(String destination);
    }

    @FunctionalInterface
    interface Abandoning {
        /** @param offered whether a next hop has the call, and so learns of its end */
        void report(String destination, AbandonedCall call, boolean offered);
    }

    /** @param patience for a decision, after which it counts as a fault */
    record Context(
            Choices choices,
            Function<String, Optional<CallQueue>> queues,
            Predicate<String> isSilent,
            Attempts attempts,
            LastResort lastResort,
            Abandoning abandoned,
            Duration patience) {}

    /** Completes a route that is still awaited when the caller hangs up. */
    public static final class Abandoned extends CancellationException {
        private static final long serialVersionUID = 1L;

        private final transient AbandonedCall call;

        public Abandoned(AbandonedCall call) {
            this.call = call;
        }
    }

    private final Context context;
    private final EmergencyRequest request;
    private final Executor resume;
    private final Map<String, State> refused = new HashMap<>();

    private @Nullable Decision decision;
    private @Nullable CallQueue queue;
    private @Nullable Ticket ticket;
    private @Nullable String dequeuer;
    private int lastStatus = UNAVAILABLE;

    Delivery(Context context, EmergencyRequest request, Executor resume) {
        this.context = context;
        this.request = request;
        this.resume = resume;
    }

    /** Never fails. Cancelling the result, like that of {@link #failed}, takes the request out of its queue. */
    CompletableFuture<Route> start(@Nullable String arrivalQueue) {
        return guarded(() -> decided(context.choices().decide(request, arrivalQueue), this::follow));
    }

    /** Whether no other destination is tried after a next hop has failed so. */
    public static boolean isLastWord(EmergencyRequest request, int status) {
        boolean cancelled = status == 487;
        boolean testLimited = status == 486 && request.isTest();
        return cancelled || testLimited || status >= 600;
    }

    /** The next hop rings, or has answered for good. */
    public void settled() {
        if (queue != null && ticket != null) {
            queue.leave(ticket);
        }
    }

    /** The next choice, after the next hop has failed with that status. */
    public CompletableFuture<Route> failed(int status) {
        context.attempts().withdraw(request);
        lastStatus = status;
        return guarded(() -> queue != null && ticket != null && dequeuer != null
                ? inTurn(queue.putBack(ticket, dequeuer, status == BUSY_HERE))
                : divert(status == BUSY_HERE ? State.FULL : State.INACTIVE));
    }

    /** The caller has hung up before anyone answered. */
    public void abandoned(AbandonedCall call) {
        abandoned(call, true);
    }

    private void abandoned(AbandonedCall call, boolean offered) {
        settled();
        if (!request.isTest()) {
            context.abandoned()
                    .report(
                            decision == null ? context.lastResort().destination() : decision.destination(),
                            call,
                            offered);
        }
    }

    private CompletableFuture<Route> follow(Decision next) {
        decision = next;
        queue = null;
        ticket = null;
        dequeuer = null;
        if (next.busy()) {
            context.attempts().record(request, next, next.destination());
            context.attempts().withdraw(request);
            return completedFuture(new Route.Refused(600, "A routing rule answers busy"));
        }
        if (refused.containsKey(next.destination())) {
            return whenNoneIsLeft(next);
        }
        if (next.isLocal()) {
            return enqueue(next.destination());
        }
        boolean fallback = !isLast(next.destination());
        return fallback && context.isSilent().test(next.destination())
                ? divert(State.INACTIVE)
                : completedFuture(toNextHop(next.destination(), fallback));
    }

    private CompletableFuture<Route> enqueue(String id) {
        CallQueue found = context.queues().apply(id).orElse(null);
        if (found == null) {
            return divert(State.INACTIVE);
        }
        Ticket issued = found.enter(ResourcePriority.of(request.headers()), request.isMessage(), request.isTest());
        queue = found;
        ticket = issued;
        return inTurn(issued.turn());
    }

    private CompletableFuture<Route> inTurn(CompletableFuture<Turn> awaited) {
        return awaited.thenComposeAsync(
                turn -> turn instanceof Turn.Offered offered
                        ? completedFuture(offer(offered.dequeuer()))
                        : whenQueueRefuses(((Turn.Refused) turn).state()),
                resume);
    }

    private Route offer(String chosen) {
        dequeuer = chosen;
        if (!Decision.isLocal(chosen)) {
            return toNextHop(chosen, true);
        }
        settled();
        return context.attempts().direct(request, requireNonNull(decision).handedTo(chosen), List.of());
    }

    private CompletableFuture<Route> whenQueueRefuses(State state) {
        lastStatus = BUSY_HERE;
        return divert(state);
    }

    private CompletableFuture<Route> divert(State state) {
        Decision failed = requireNonNull(decision);
        refused.put(failed.destination(), state);
        if (failed.step() == RoutingStep.LAST_RESORT || refused.size() > MAX_DIVERSIONS) {
            return whenNoneIsLeft(failed);
        }
        return decided(context.choices().divert(request, failed, Map.copyOf(refused)), next -> {
            // The peer that named the queue has rules of its own for this (6.3.1.1). A redirected app has none.
            boolean forSender = failed.step() == RoutingStep.DIRECT
                    && next.step() == RoutingStep.DEFAULT_ROUTE
                    && request.chat().type() != MessageType.START_REDIRECT;
            return forSender
                    ? completedFuture(new Route.Refused(
                            BUSY_HERE, "The queue is " + state.name().toLowerCase(Locale.ROOT)))
                    : follow(next);
        });
    }

    private CompletableFuture<Route> whenNoneIsLeft(Decision failed) {
        String last = context.lastResort().destination();
        // A disabled or unstaffed desk is better than none. A full one is not asked again.
        boolean disabledDesk =
                Decision.isLocal(last) && (refused.get(last) == State.DISABLED || refused.get(last) == State.INACTIVE);
        if (refused.containsKey(last) && !disabledDesk) {
            return completedFuture(new Route.Refused(lastStatus, "No PSAP takes the request"));
        }
        Decision resort = new Decision(
                last,
                RoutingStep.LAST_RESORT,
                failed.explanation() + " No other destination took the request.",
                failed.location(),
                null,
                failed.normalNextHop(),
                failed.diversions(),
                false);
        return disabledDesk ? completedFuture(context.attempts().direct(request, resort, List.of())) : follow(resort);
    }

    private boolean isLast(String destination) {
        return destination.equals(context.lastResort().destination())
                && (context.choices().isLast(destination)
                        || requireNonNull(decision).step() == RoutingStep.LAST_RESORT);
    }

    private Route toNextHop(String uri, boolean fallback) {
        Decision made = requireNonNull(decision);
        context.attempts().record(request, made, uri);
        List<HistoryInfo.Passed> passed = new ArrayList<>();
        for (Decision.Diversion diversion : made.diversions()) {
            passed.add(new HistoryInfo.Passed(uriOf(diversion.from()), diversion.cause(), diversion.text()));
        }
        return new Route.ToNextHop(uri, context.attempts().requestUri(request.target(), uri), fallback, passed, this);
    }

    private String uriOf(String destination) {
        return context.queues()
                .apply(destination)
                .map(local -> local.state().queueUri())
                .orElse(destination);
    }

    private CompletableFuture<Route> decided(
            CompletableFuture<Decision> awaited, Function<Decision, CompletableFuture<Route>> then) {
        return (awaited.isDone()
                        ? awaited
                        : awaited.copy().orTimeout(context.patience().toMillis(), TimeUnit.MILLISECONDS))
                .thenComposeAsync(then, resume);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // both only pass an outcome on
    private CompletableFuture<Route> guarded(Supplier<CompletableFuture<Route>> step) {
        CompletableFuture<Route> result = new CompletableFuture<>();
        // Composing catches whatever is thrown, Errors too.
        completedFuture(step)
                .thenCompose(Supplier::get)
                .exceptionallyAsync(
                        fault -> {
                            settled();
                            return context.lastResort().after(fault, request);
                        },
                        resume)
                .thenAccept(result::complete);
        result.whenComplete((route, cancelled) -> {
            if (cancelled instanceof Abandoned abandoned) {
                abandoned(abandoned.call, false);
            } else if (cancelled != null) {
                settled();
            }
        });
        return result;
    }
}
