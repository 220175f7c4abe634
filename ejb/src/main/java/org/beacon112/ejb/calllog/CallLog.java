package org.beacon112.ejb.calllog;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.beacon112.ejb.logging.CallTurns;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.psap.ConversationEvents;
import org.beacon112.persistence.calllog.CallQuery;
import org.beacon112.persistence.calllog.CallStore;
import org.beacon112.persistence.calllog.LoggedCall;
import org.jspecify.annotations.Nullable;

/** One line for each call at each PSAP, written behind: no call waits for it, or fails with it. */
@ApplicationScoped
public class CallLog {
    private static final int CAPACITY = 50_000;
    private static final Duration GATHER = Duration.ofMillis(300);

    @Inject
    private CallStore store;

    @Inject
    private ConversationEvents conversations;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    @Inject
    private CallTurns turns;

    private Backlog backlog;
    private Consumer<LoggedCall> sink;

    @PostConstruct
    void open() {
        Counter lost = metrics.counter("call.log.lost", "Lines of the call log that could not be stored");
        backlog = new Backlog(CAPACITY, GATHER, threads, store::write, lost::increment);
        sink = turns.before(backlog::add);
    }

    public Optional<LoggedCall> find(UUID id) {
        return store.find(id);
    }

    /** Newest first. */
    public List<LoggedCall> page(CallQuery query, CallQuery.@Nullable Key after, int limit) {
        return store.page(query, after, limit);
    }

    /** Whether more lines than that match. */
    public boolean exceeds(CallQuery query, int count) {
        return store.exceeds(query, count);
    }

    void start() {
        conversations.subscribe(conversation -> add(Lines.of(conversation)));
    }

    void stop() {
        backlog.close();
    }

    void add(LoggedCall call) {
        sink.accept(call);
    }

    /** Whether work that can wait should. */
    boolean isBehind() {
        return backlog.size() > CAPACITY / 10;
    }
}
