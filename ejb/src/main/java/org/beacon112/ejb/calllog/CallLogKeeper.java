package org.beacon112.ejb.calllog;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.logging.Logger;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.calllog.CallStore;
import org.beacon112.persistence.calllog.LadderStore;
import org.beacon112.settings.CallLogKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Starts and stops the call log's writers, around SIP, and erases what is too old. */
@Startup
@Singleton
@DependsOn("Node")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class CallLogKeeper {
    private static final Logger LOG = Logger.getLogger(CallLogKeeper.class.getName());
    private static final Duration ROUND = Duration.ofMinutes(5);

    @Inject
    private Settings settings;

    @Inject
    private CallLog log;

    @Inject
    private Ladders ladders;

    @Inject
    private CatchUp catchUp;

    @Inject
    private CallStore calls;

    @Inject
    private LadderStore storedLadders;

    @Resource
    private ManagedThreadFactory threads;

    private Chores chores;

    @PostConstruct
    void start() {
        log.start();
        chores = new Chores(threads);
        chores.repeat(ladders::tick, Duration.ofSeconds(1));
        chores.repeat(this::erase, ROUND);
        chores.repeat(this::catchUp, Duration.ofSeconds(1));
    }

    @PreDestroy
    void stop() {
        catchUp.stop();
        chores.close();
        ladders.stop();
        log.stop();
    }

    /** At once when an operator has shortened a retention. */
    public void sweep(@Observes Retention.Due due) {
        erase();
    }

    private void erase() {
        try {
            Instant now = Instant.now();
            Duration retention = settings.get(Keys.ROUTING_LOG_RETENTION);
            calls.eraseBefore(now.minus(retention));
            storedLadders.trim(
                    now.minus(Collections.min(List.of(retention, settings.get(CallLogKeys.LADDER_RETENTION)))),
                    settings.get(CallLogKeys.LADDERS_KEPT));
        } catch (RuntimeException e) {
            LOG.warning("Old lines of the call log were not erased: " + Failures.kind(e));
        }
    }

    private void catchUp() {
        try {
            catchUp.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.warning("The call log has not caught up: " + Failures.kind(e));
        }
    }
}
