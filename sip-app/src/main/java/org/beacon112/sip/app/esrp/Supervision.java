package org.beacon112.sip.app.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.calllog.RoutedCalls;
import org.beacon112.ejb.esrp.Delivery;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;
import org.jspecify.annotations.Nullable;

/** Stays with a request until someone has taken it: rings while it waits, and finds the next choice when one fails. */
final class Supervision {
    private static final Logger LOG = Logger.getLogger(Supervision.class.getName());

    /** Longer than a look-up takes, and shorter than an upstream ESRP waits for a ring. */
    private static final Duration WATCH = Duration.ofMillis(1500);

    @FunctionalInterface
    interface Follower {
        void follow(Route route, Passage passage, EmergencyRequest emergency) throws ServletException, IOException;
    }

    private final Esrp esrp;
    private final NextHops nextHops;
    private final RoutedCalls calls;
    private final Follower follower;

    Supervision(Esrp esrp, NextHops nextHops, RoutedCalls calls, Follower follower) {
        this.calls = calls;
        this.esrp = esrp;
        this.nextHops = nextHops;
        this.follower = follower;
    }

    void begin(Passage passage, CompletableFuture<Route> routed) {
        await(passage, routed);
        if (passage.isCall() && (passage.attempt != null || passage.isWaiting())) {
            watch(passage);
        }
    }

    /** Taking the request back for another choice keeps the next hop's failure from the caller. */
    void whenFailed(Passage passage, int status) {
        if (passage.attempt == null || passage.emergency == null) {
            return;
        }
        Route.ToNextHop attempt = passage.attempt;
        passage.attempt = null;
        if (status == SipServletResponse.SC_REQUEST_TIMEOUT || status == SipServletResponse.SC_SERVICE_UNAVAILABLE) {
            nextHops.suspect(attempt.nextHop());
        }
        Delivery delivery = attempt.delivery();
        boolean last = !attempt.fallback() || Delivery.isLastWord(passage.emergency, status);
        calls.failed(passage.emergency, status, last);
        if (last) {
            Optional.ofNullable(delivery).ifPresent(Delivery::settled);
            return;
        }
        Messages.takeBack(passage.request);
        Messages.removeRoutes(passage.request);
        await(
                passage,
                delivery == null
                        ? completedFuture(esrp.reroute(passage.emergency, attempt.nextHop(), status)
                                .orElseThrow())
                        : delivery.failed(status));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a failure is answered here
    private void await(Passage passage, CompletableFuture<Route> routed) {
        passage.awaited = routed;
        routed.thenAccept(route -> {
                    try {
                        follower.follow(route, passage, requireNonNull(passage.emergency));
                    } catch (ServletException | IOException e) {
                        throw new CompletionException(e);
                    }
                })
                .exceptionally(fault -> routed.isCancelled() ? null : whenUnusable(passage, fault));
    }

    /** A call rings while it waits (6.1.2.2), and moves on when the next hop dies without answering it. */
    private void watch(Passage passage) {
        passage.watch = Messages.resumeAfter(passage.request, WATCH, () -> {
            Route.ToNextHop attempt = passage.attempt;
            if (attempt != null && passage.nextHopRings) {
                if (nextHops.status(attempt.nextHop()).health() != NextHops.Health.UP) {
                    whenFailed(passage, SipServletResponse.SC_SERVICE_UNAVAILABLE);
                }
            } else if (attempt != null || passage.isWaiting()) {
                passage.ringIfDue();
            }
            if (passage.attempt != null || passage.isWaiting()) {
                watch(passage);
            }
        });
    }

    Optional<Passage> whenTaken(SipServletResponse response) {
        Proxy proxy = response.getRequest().isInitial() ? response.getProxy() : null;
        Optional<Passage> passage = Passage.of(proxy == null ? null : proxy.getOriginalRequest());
        Route.ToNextHop attempt = passage.map(found -> found.attempt).orElse(null);
        if (attempt != null) {
            nextHops.heard(attempt.nextHop());
            Optional.ofNullable(attempt.delivery()).ifPresent(Delivery::settled);
        }
        return passage;
    }

    void whenAccepted(Passage passage, int status) {
        Optional.ofNullable(passage.emergency).ifPresent(emergency -> calls.accepted(emergency, status));
        passage.end();
    }

    void whenCancelled(Passage passage) {
        Optional.ofNullable(passage.emergency).ifPresent(calls::cancelled);
        AbandonedCall call = new AbandonedCall(passage.request.toString(), passage.arrivedAt, Instant.now());
        if (passage.awaited != null && passage.isWaiting()) {
            passage.awaited.completeExceptionally(new Delivery.Abandoned(call));
        } else if (passage.attempt != null && passage.attempt.delivery() != null) {
            passage.attempt.delivery().abandoned(call);
        }
        // However the next hop ends the attempt, 487 or not, no other is tried.
        passage.attempt = null;
    }

    /** The route could not be followed, as for a URI that the container does not take. */
    private @Nullable Void whenUnusable(Passage passage, Throwable fault) {
        if (passage.onLastResort || passage.request.isCommitted()) {
            return giveUp(passage, fault);
        }
        if (passage.attempt != null && passage.attempt.fallback()) {
            whenFailed(passage, SipServletResponse.SC_SERVICE_UNAVAILABLE);
            return null;
        }
        passage.onLastResort = true;
        passage.attempt = null;
        Messages.removeRoutes(passage.request);
        await(passage, completedFuture(esrp.lastResort(requireNonNull(passage.emergency), fault)));
        return null;
    }

    static @Nullable Void giveUp(Passage passage, Throwable fault) {
        LOG.severe("The request " + (passage.emergency == null ? "" : passage.emergency.callId() + " ")
                + "was not routed: " + Failures.kind(fault));
        Responses.sendLate(() ->
                Responses.refusal(passage.request, SipServletResponse.SC_SERVER_INTERNAL_ERROR, "Routing failed"));
        return null;
    }
}
