package org.beacon112.ejb.calllog;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.BatchWriter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.persistence.calllog.LadderPart;
import org.beacon112.persistence.calllog.LadderStore;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.CallLogKeys;
import org.beacon112.settings.Settings;

/**
 * The SIP messages of emergency calls. The event loops only queue them; one thread reads, sorts and stores them. They
 * are the first thing to be shed under load.
 */
@ApplicationScoped
public class Ladders {
    private static final int CAPACITY = 10_000;
    private static final long MAX_QUEUED_BYTES = 16 << 20;
    private static final int MAX_PARTS_READ = 2_000;
    private static final int PARTS_AT_ONCE = 500;
    private static final Duration GATHER = Duration.ofMillis(50);
    private static final Logger LOG = Logger.getLogger(Ladders.class.getName());

    /** A message at a transport. All but {@link #size} is asked later, on another thread. */
    public interface Sighting {
        int size();

        boolean received();

        String zone();

        String transport();

        String peer();

        Head head();
    }

    public record Head(String startLine, Headers headers) {}

    /** @param omitted how many messages were beyond the call's bounds */
    public record Diagram(List<SipMessage> messages, int omitted) {}

    private sealed interface Work {}

    /**
     * A request that the ESRP has taken as part of a call.
     *
     * @param sequence its CSeq
     */
    public record Admitted(String method, String sipCallId, String sequence, String callId, MessageType type)
            implements Work {
        public static Admitted of(String sipCallId, EmergencyRequest request) {
            String sequence = request.headers().first("CSeq").orElse("");
            return new Admitted(
                    request.method(),
                    sipCallId,
                    sequence,
                    request.callId(),
                    request.chat().type());
        }
    }

    private record Seen(Instant at, Sighting sighting, int size) implements Work {}

    private record Tick() implements Work {}

    private final Tracks tracks = new Tracks(Clock.systemUTC());
    private final AtomicLong queuedBytes = new AtomicLong();

    @Inject
    private Settings settings;

    @Inject
    private LadderStore store;

    @Inject
    private CallLog log;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private BatchWriter<Work> worker;
    private Counter lost;
    private boolean on;
    private volatile BooleanSupplier overloaded = () -> false;
    private volatile boolean shedding;

    @PostConstruct
    void open() {
        on = settings.get(CallLogKeys.LADDERS_KEPT) > 0;
        lost = metrics.counter("sip.ladder.lost", "SIP messages that were shed, and are in no ladder");
        worker = new BatchWriter<>("beacon112-sip-ladders", CAPACITY, GATHER, threads, this::work);
    }

    /** @param overloaded is asked every second, and must not block */
    public void shedWhen(BooleanSupplier overloaded) {
        this.overloaded = overloaded;
    }

    /** Never waits. */
    public void saw(Sighting message) {
        if (!on) {
            return;
        }
        int size = shedding ? 0 : message.size();
        if (shedding
                || queuedBytes.addAndGet(size) > MAX_QUEUED_BYTES
                || !worker.offer(new Seen(Instant.now(), message, size))) {
            queuedBytes.addAndGet(-size);
            lost.increment();
        }
    }

    /** Ties the request's transaction, and an INVITE's dialog, to its Call Identifier. Never waits. */
    public void follow(Admitted request) {
        if (on && !shedding && !worker.offer(request)) {
            lost.increment();
        }
    }

    /** In the order of time. */
    public Diagram of(String callId) {
        // In this order, a part that is being stored is found twice rather than never.
        Optional<LadderPart> held = tracks.held(callId);
        Map<Instant, LadderPart> parts = new TreeMap<>();
        Stream.concat(held.stream(), store.byCallId(callId, MAX_PARTS_READ).stream())
                .forEach(part -> parts.put(part.at().truncatedTo(ChronoUnit.MICROS), part));
        List<SipMessage> messages = parts.values().stream()
                .flatMap(part -> SipMessage.read(part.messages()).stream())
                .sorted(Comparator.comparing(SipMessage::at))
                .toList();
        int shown = Math.min(messages.size(), Tracks.MAX_MESSAGES);
        return new Diagram(
                messages.subList(0, shown),
                messages.size()
                        - shown
                        + parts.values().stream().mapToInt(LadderPart::omitted).sum());
    }

    void tick() {
        shedding = overloaded.getAsBoolean() || log.isBehind();
        worker.offer(new Tick());
    }

    void stop() {
        worker.close();
        storeDue(true);
    }

    private void work(List<Work> batch) {
        queuedBytes.addAndGet(-batch.stream()
                .mapToLong(work -> work instanceof Seen seen ? seen.size() : 0)
                .sum());
        for (Work work : batch) {
            if (work instanceof Seen seen) {
                tracks.add(seen.at().truncatedTo(ChronoUnit.MICROS), seen.sighting());
            } else if (work instanceof Admitted request) {
                tracks.follow(request);
            } else {
                storeDue(false);
            }
        }
    }

    private void storeDue(boolean all) {
        for (List<LadderPart> due = tracks.due(all, PARTS_AT_ONCE);
                !due.isEmpty();
                due = tracks.due(all, PARTS_AT_ONCE)) {
            try {
                store.add(due);
            } catch (RuntimeException e) {
                LOG.warning(due.size() + " SIP ladders were not stored: " + Failures.kind(e));
                due.forEach(
                        part -> lost.increment(SipMessage.read(part.messages()).size()));
                return;
            } finally {
                tracks.release(due);
            }
        }
    }
}
