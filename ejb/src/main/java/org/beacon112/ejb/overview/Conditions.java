package org.beacon112.ejb.overview;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.overview.Alarm.Kind;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.settings.CallLogKeys;
import org.beacon112.settings.Settings;

/** When the node's figures are cause for an alarm. Not thread-safe. */
final class Conditions {
    static final Duration WINDOW = Duration.ofMinutes(5);

    /** Fewer say nothing about a share. */
    private static final int LEAST_DEFAULT_ROUTED = 5;

    private static final Duration EXPIRY_IS_CRITICAL = Duration.ofDays(3);

    private final Settings settings;
    private final InstantSource clock;
    private final Growth routed;
    private final Growth defaultRouted;
    private final Map<String, Growth> losses = new HashMap<>();

    Conditions(Settings settings, InstantSource clock) {
        this.settings = settings;
        this.clock = clock;
        routed = new Growth(WINDOW, clock);
        defaultRouted = new Growth(WINDOW, clock);
    }

    static List<Alarm> nextHops(List<NextHops.Status> hops) {
        return hops.stream()
                .filter(hop -> hop.health() != NextHops.Health.UP)
                .map(hop -> Alarm.critical(
                        Kind.NEXT_HOP_DOWN,
                        hop.uri(),
                        hop.health() == NextHops.Health.SILENT
                                ? "It does not answer keep-alives."
                                : "It cannot be connected to, or answers 503."))
                .toList();
    }

    static List<Alarm> muteHops(List<String> uris) {
        return uris.stream()
                .map(uri -> Alarm.critical(
                        Kind.NEXT_HOP_DOWN,
                        uri,
                        "It has failed a request, and has never answered a keep-alive. Requests still wait for it."))
                .toList();
    }

    static List<Alarm> mediaPorts(long used, long limit) {
        return limit == 0 || used * 100 < limit * 80
                ? List.of()
                : List.of(new Alarm(
                        Kind.MEDIA_PORTS,
                        "",
                        used * 100 < limit * 95 ? Alarm.Severity.WARNING : Alarm.Severity.CRITICAL,
                        used + " of " + limit + " ports are in use."));
    }

    List<Alarm> queue(QueueStatus queue) {
        List<Alarm> found = new ArrayList<>();
        QueueState state = queue.state();
        if (state.state() == QueueState.State.FULL) {
            found.add(Alarm.critical(
                    Kind.QUEUE_FULL,
                    queue.id(),
                    state.queueLength() + " of " + state.queueMaxLength() + " places are taken."));
        }
        if (queue.unattended() && state.queueLength() > 0) {
            found.add(Alarm.critical(Kind.QUEUE_UNATTENDED, queue.id(), "Waiting: " + state.queueLength() + "."));
        } else if (queue.waitingSince() != null) {
            Duration wait = Duration.between(queue.waitingSince(), clock.instant());
            if (wait.compareTo(settings.get(CallLogKeys.LONG_WAIT)) >= 0) {
                found.add(Alarm.warning(
                        Kind.LONG_WAIT, queue.id(), "The first caller has waited for " + wait.toSeconds() + " s."));
            }
        }
        return found;
    }

    /** The counts are since the start, and without tests. */
    List<Alarm> defaultRoute(long all, long byDefault) {
        long calls = routed.within(all);
        long missed = defaultRouted.within(byDefault);
        return missed < LEAST_DEFAULT_ROUTED || missed * 100 < calls * settings.get(CallLogKeys.DEFAULT_ROUTED)
                ? List.of()
                : List.of(Alarm.warning(
                        Kind.DEFAULT_ROUTED,
                        "",
                        missed + " of " + calls + " requests took the default route" + ofLate()));
    }

    /** @param lost by log, since the start */
    List<Alarm> logs(Map<String, Long> lost) {
        List<Alarm> found = new ArrayList<>();
        lost.forEach((log, count) -> {
            long recent = losses.computeIfAbsent(log, any -> new Growth(WINDOW, clock))
                    .within(count);
            if (recent > 0) {
                found.add(Alarm.warning(Kind.LOG_DROPPED, log, recent + " entries were dropped" + ofLate()));
            }
        });
        return found;
    }

    List<Alarm> certificate(String subject, Instant expiry) {
        Duration left = Duration.between(clock.instant(), expiry);
        if (left.compareTo(settings.get(CallLogKeys.CERTIFICATE_WARNING)) > 0) {
            return List.of();
        }
        return List.of(new Alarm(
                Kind.CERTIFICATE_EXPIRY,
                subject,
                left.compareTo(EXPIRY_IS_CRITICAL) > 0 ? Alarm.Severity.WARNING : Alarm.Severity.CRITICAL,
                (left.isNegative() ? "It expired at " : "It expires at ") + expiry.truncatedTo(ChronoUnit.SECONDS)
                        + "."));
    }

    private static String ofLate() {
        return " in the last " + WINDOW.toMinutes() + " minutes.";
    }
}
