package org.beacon112.sip.app.esrp;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Route;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;
import org.jspecify.annotations.Nullable;

/** What the ESRP's servlet keeps with a request until it is answered. Used in the request's lane only. */
final class Passage {
    private static final String ATTRIBUTE = Passage.class.getName();
    private static final String REASON = "Reason";
    private static final Duration RING = Duration.ofMillis(2900);

    final SipServletRequest request;
    final Instant arrivedAt = Instant.now();

    private final List<String> history;
    private final List<String> reasons;

    @Nullable
    EmergencyRequest emergency;
    /** Incomplete while the request waits for a decision or in a queue. */
    @Nullable
    CompletableFuture<Route> awaited;
    /** The attempt under way. */
    Route.@Nullable ToNextHop attempt;

    @Nullable
    Future<?> watch;

    boolean nextHopRings;
    boolean onLastResort;

    private Instant ringDue = arrivedAt;

    private Passage(SipServletRequest request) {
        this.request = request;
        history = Messages.headerValues(request, HistoryInfo.HEADER);
        reasons = Messages.headerValues(request, REASON);
    }

    static Passage begin(SipServletRequest request) {
        Passage passage = new Passage(request);
        request.setAttribute(ATTRIBUTE, passage);
        if (passage.isCall()) {
            request.getSession().setAttribute(ATTRIBUTE, passage);
        }
        return passage;
    }

    static Optional<Passage> of(@Nullable SipServletRequest request) {
        return request != null && request.getAttribute(ATTRIBUTE) instanceof Passage passage
                ? Optional.of(passage)
                : Optional.empty();
    }

    static Optional<Passage> cancelledBy(SipServletRequest cancel) {
        return cancel.getSession().getAttribute(ATTRIBUTE) instanceof Passage passage
                ? Optional.of(passage)
                : Optional.empty();
    }

    /** The request is answered, or is another servlet's from here on. */
    void end() {
        request.removeAttribute(ATTRIBUTE);
        if (watch != null) {
            watch.cancel(false);
        }
        if (isCall()) {
            request.getSession().removeAttribute(ATTRIBUTE);
        }
    }

    boolean isCall() {
        return request.getMethod().equals("INVITE");
    }

    boolean isWaiting() {
        return awaited != null && !awaited.isDone();
    }

    void ringIfDue() {
        Instant now = Instant.now();
        if (!now.isBefore(ringDue)) {
            ringDue = now.plus(RING);
            Responses.sendLate(() -> request.createResponse(SipServletResponse.SC_RINGING));
        }
    }

    /** TS 103 479, 6.1.2.6. Replaces what an earlier attempt has added. */
    void tellOfDiversions(Route.ToNextHop route) {
        List<HistoryInfo.Passed> passed = route.diversions();
        if (passed.isEmpty()) {
            return;
        }
        replace(
                HistoryInfo.HEADER,
                history,
                HistoryInfo.after(history, request.getRequestURI().toString(), passed, route.nextHop()));
        // RFC 3326 allows one Reason for each protocol.
        replace(
                REASON,
                reasons.stream()
                        .filter(reason -> !reason.regionMatches(true, 0, "SIP", 0, 3))
                        .toList(),
                List.of(passed.get(passed.size() - 1).reason()));
    }

    private void replace(String header, List<String> received, List<String> added) {
        request.removeHeader(header);
        Stream.concat(received.stream(), added.stream()).forEach(value -> request.addHeader(header, value));
    }
}
