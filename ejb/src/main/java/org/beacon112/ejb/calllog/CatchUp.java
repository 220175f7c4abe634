package org.beacon112.ejb.calllog;

import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.persistence.Installation;
import org.beacon112.persistence.calllog.CallStore;
import org.beacon112.persistence.esrp.RoutingStore;
import org.beacon112.persistence.psap.ConversationStore;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/**
 * Enters what the call log has missed: the last moments before a crash and, once, all that was stored before there was
 * a call log. Writing a line again does no harm, so a run that is cut short is simply repeated.
 */
@ApplicationScoped
class CatchUp {
    /** When this installation first had a call log. */
    private static final String BEGAN = "call-log.began";

    /** Everything before this time has been entered. */
    private static final String COMPLETE = "call-log.complete";

    private static final Duration MARGIN = Duration.ofMinutes(1);
    private static final int PAGE = 500;

    @Inject
    private Settings settings;

    @Inject
    private Installation installation;

    @Inject
    private CallLog log;

    @Inject
    private CallStore calls;

    @Inject
    private RoutingStore decisions;

    @Inject
    private ConversationStore conversations;

    @Inject
    private Outages outages;

    private boolean done;
    private Instant due = Instant.MIN;
    private volatile boolean stopping;

    void restore(@Observes Node.Loading loading) {
        if (!installation.values().containsKey(BEGAN)) {
            installation.add(BEGAN, Instant.now().toString());
        }
    }

    /** Call often, on one thread. It waits for the spool's replay, and after the first time only notes how far the log is complete. */
    void run() throws InterruptedException {
        Instant now = Instant.now();
        if (now.isBefore(due) || !outages.isCaughtUp()) {
            return;
        }
        due = now.plus(MARGIN);
        if (!done) {
            Map<String, String> known = installation.values();
            Instant oldest = now.minus(settings.get(Keys.ROUTING_LOG_RETENTION));
            String complete = known.get(COMPLETE);
            if (complete == null) {
                enterDecisions(oldest, Instant.parse(requireNonNull(known.get(BEGAN))));
            }
            enterConversations(complete == null ? oldest : Instant.parse(complete), oldest);
            done = !stopping;
        }
        if (done && !log.isBehind()) {
            installation.replace(COMPLETE, now.minus(MARGIN).toString());
        }
    }

    void stop() {
        stopping = true;
    }

    private void enterDecisions(Instant since, Instant until) throws InterruptedException {
        RoutingStore.Page page = decisions.page(since, until, Long.MAX_VALUE, PAGE);
        while (!page.records().isEmpty() && mayGoOn()) {
            page.records().forEach(routing -> Lines.of(routing).ifPresent(log::add));
            page = decisions.page(since, until, page.next(), PAGE);
        }
    }

    private void enterConversations(Instant changedSince, Instant oldest) throws InterruptedException {
        List<UUID> ids = calls.conversationsToReview(changedSince, new UUID(0, 0), PAGE);
        while (!ids.isEmpty() && mayGoOn()) {
            ids.stream()
                    .flatMap(id -> conversations.find(id).stream())
                    .filter(conversation -> conversation.origin().startedAt().isAfter(oldest))
                    .forEach(conversation -> log.add(Lines.of(conversation)));
            ids = calls.conversationsToReview(changedSince, ids.get(ids.size() - 1), PAGE);
        }
    }

    private boolean mayGoOn() throws InterruptedException {
        while (log.isBehind() && !stopping) {
            TimeUnit.MILLISECONDS.sleep(100);
        }
        return !stopping;
    }
}
