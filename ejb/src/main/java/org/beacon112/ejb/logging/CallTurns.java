package org.beacon112.ejb.logging;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;
import org.jspecify.annotations.Nullable;

/** A line in the server's log for each turn of a call, written behind. It names no caller, place or text. */
@ApplicationScoped
public class CallTurns {
    private static final Logger LOG = Logger.getLogger("org.beacon112.calls");
    private static final int CAPACITY = 20_000;
    private static final int MAX_REMEMBERED = 100_000;
    private static final Duration GATHER = Duration.ofMillis(100);

    private record Turn(LoggedCall.Outcome outcome, boolean ended) {}

    /** A conversation changes with every message, and most changes are no turn. */
    private final Cache<UUID, Turn> told = Caffeine.newBuilder()
            .maximumSize(MAX_REMEMBERED)
            .expireAfterAccess(Duration.ofHours(1))
            .build();

    @Inject
    private Settings settings;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private @Nullable BatchWriter<LoggedCall> writer;

    /** The sink itself, unless the settings ask for these lines. Call it once. */
    public Consumer<LoggedCall> before(Consumer<LoggedCall> sink) {
        if (!settings.get(WatchKeys.LOG_CALLS)) {
            return sink;
        }
        Counter lost = metrics.counter("server.log.lost", "Turns of calls that are not in the server's log");
        BatchWriter<LoggedCall> started = new BatchWriter<>(
                "beacon112-call-events", CAPACITY, GATHER, threads, batch -> batch.forEach(this::tell));
        writer = started;
        return sink.andThen(call -> {
            if (!started.offer(call)) {
                lost.increment();
            }
        });
    }

    @PreDestroy
    void stop() {
        if (writer != null) {
            writer.close();
        }
    }

    private void tell(LoggedCall call) {
        LoggedCall.Arrival arrival = call.arrival();
        LoggedCall.Fate fate = call.fate();
        Turn turn = new Turn(fate.outcome(), fate.endedAt() != null);
        if (turn.equals(told.asMap().put(call.id(), turn))) {
            return;
        }
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("message", turn.ended() ? "Call ended" : "Call " + word(fate.outcome()));
        fields.put("callId", arrival.callId());
        fields.put("outcome", word(fate.outcome()));
        fields.put("channel", word(arrival.channel()));
        fields.put("service", arrival.service());
        fields.put("psap", arrival.psap());
        Optional.ofNullable(arrival.step()).ifPresent(step -> fields.put("step", word(step)));
        Optional.ofNullable(fate.status()).ifPresent(status -> fields.put("status", status.toString()));
        fields.put("test", Boolean.toString(arrival.test()));
        LOG.log(Level.INFO, "{0}", fields);
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
