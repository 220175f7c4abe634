package org.beacon112.ejb.calllog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Grounds;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.calllog.LoggedCall.Fate;
import org.beacon112.persistence.calllog.LoggedCall.Outcome;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.lmpe.MessageType;
import org.jspecify.annotations.Nullable;

/** Logs the requests that no local desk gets: those for outside PSAPs, and those that are refused. No method blocks. */
@ApplicationScoped
public class RoutedCalls {
    private static final int MAX_OPEN = 50_000;
    private static final int BUSY_EVERYWHERE = 600;

    /** Attempts by Call Identifier, until they are concluded. One may ring for three minutes. */
    private final Cache<String, LoggedCall> open = Caffeine.newBuilder()
            .maximumSize(MAX_OPEN)
            .expireAfterWrite(Duration.ofMinutes(30))
            .executor(Runnable::run)
            .build();

    private final LongAdder routed = new LongAdder();
    private final LongAdder byDefault = new LongAdder();
    private final Consumer<LoggedCall> log;
    private final InstantSource clock;

    /** For CDI's proxy. */
    RoutedCalls() {
        this(call -> {}, Clock.systemUTC());
    }

    @Inject
    RoutedCalls(CallLog log) {
        this(log::add, Clock.systemUTC());
    }

    RoutedCalls(Consumer<LoggedCall> log, InstantSource clock) {
        this.log = log;
        this.clock = clock;
    }

    /** @param nextHop the local PSAP's id or the URI that the request is in fact sent to */
    public void sent(EmergencyRequest request, Decision decision, String nextHop) {
        LoggedCall earlier = open.asMap().remove(request.callId());
        if (earlier != null && earlier.fate().outcome() == Outcome.REFUSED) {
            log.accept(earlier.then(ended(Outcome.DIVERTED, earlier.fate().status())));
        }
        if (!request.isTest()) {
            routed.increment();
            if (decision.step() == RoutingStep.DEFAULT_ROUTE || decision.step() == RoutingStep.LAST_RESORT) {
                byDefault.increment();
            }
        }
        if (decision.busy() || !Decision.isLocal(nextHop)) {
            Fate fate = decision.busy()
                    ? ended(Outcome.REFUSED, BUSY_EVERYWHERE)
                    : new Fate(Outcome.FORWARDED, null, null, null, null);
            keep(line(request, decision, nextHop, fate));
        }
    }

    /** The outside PSAP has answered 2xx. */
    public void accepted(EmergencyRequest request, int status) {
        conclude(
                request,
                request.isMessage()
                        ? new Fate(Outcome.DELIVERED, null, null, null, status)
                        : new Fate(Outcome.ANSWERED, clock.instant(), null, null, status));
    }

    /** @param last whether the status goes to the caller, and no other destination is tried */
    public void failed(EmergencyRequest request, int status, boolean last) {
        conclude(request, ended(Outcome.REFUSED, status))
                .filter(call -> !last)
                .ifPresent(call -> open.put(request.callId(), call));
    }

    public void cancelled(EmergencyRequest request) {
        conclude(request, ended(Outcome.ABANDONED, null));
    }

    /** The ESRP turns the caller away. */
    public void refused(EmergencyRequest request, int status) {
        Fate fate = ended(Outcome.REFUSED, status);
        if (conclude(request, fate).isEmpty()) {
            log.accept(line(request, null, "", fate));
        }
    }

    /** Attempts since the start, without tests. */
    public long count() {
        return routed.sum();
    }

    public long countByDefault() {
        return byDefault.sum();
    }

    private void keep(LoggedCall call) {
        open.put(call.arrival().callId(), call);
        log.accept(call);
    }

    private Optional<LoggedCall> conclude(EmergencyRequest request, Fate fate) {
        Optional<LoggedCall> concluded =
                Optional.ofNullable(open.asMap().remove(request.callId())).map(call -> call.then(fate));
        concluded.ifPresent(log);
        return concluded;
    }

    private Fate ended(Outcome outcome, @Nullable Integer status) {
        return new Fate(outcome, null, clock.instant(), null, status);
    }

    private LoggedCall line(EmergencyRequest request, @Nullable Decision decision, String psap, Fate fate) {
        Grounds grounds = decision == null ? null : decision.grounds();
        Instant at = grounds == null ? clock.instant() : grounds.facts().at();
        boolean alert = grounds != null && !grounds.facts().cap().isEmpty();
        // Ids that grow keep the index's writes at its end.
        UUID id = new UUID(clock.millis() << 16, ThreadLocalRandom.current().nextLong());
        return new LoggedCall(
                id,
                0,
                new LoggedCall.Arrival(
                        at,
                        request.callId(),
                        LoggedCall.Party.of(request.caller()),
                        request.serviceOrSos().toString(),
                        channel(request, alert),
                        request.isTest(),
                        psap,
                        decision == null ? null : decision.step()),
                fate);
    }

    private static Conversation.Channel channel(EmergencyRequest request, boolean alert) {
        if (!request.isMessage()) {
            return Conversation.Channel.CALL;
        }
        if (request.chat().type() != MessageType.UNKNOWN) {
            return Conversation.Channel.CHAT;
        }
        return alert ? Conversation.Channel.ALERT : Conversation.Channel.PAGE;
    }
}
