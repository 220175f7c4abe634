package org.beacon112.ejb.calllog;

import org.beacon112.settings.CallLogKeys;
import org.beacon112.persistence.calllog.CallStore;
import java.util.Collections;
import jakarta.ejb.DependsOn;
import java.time.Duration;
import java.util.concurrent.Executors;
import org.beacon112.ejb.node.Failures;
import jakarta.inject.Inject;
import java.time.Instant;
import org.beacon112.settings.Keys;
import org.beacon112.persistence.calllog.LadderStore;
import java.util.List;
import java.util.logging.Logger;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import java.util.concurrent.ScheduledExecutorService;
import org.beacon112.settings.Settings;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import java.util.concurrent.TimeUnit;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;

/** Starts and stops the call log's writers, around SIP, and erases what is too old. */
@Startup
@Singleton
@DependsOn("Node")
@TransactionManagement(TransactionManagementType.BEAN)
public class CallLogKeeper {
    private static final Logger LOG = Logger.getLogger(CallLogKeeper.class.getName());
    private static final long ROUND_MINUTES = 5;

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

    private ScheduledExecutorService chores;

    @PostConstruct
    @SuppressWarnings("FutureReturnValueIgnored") // neither task throws, and both end with the executor
    void start() {
        log.start();
        ladders.tick();
        chores = Executors.newScheduledThreadPool(2, threads);
        chores.scheduleWithFixedDelay(ladders::tick, 1, 1, TimeUnit.SECONDS);
        chores.scheduleWithFixedDelay(this::tidy, 0, ROUND_MINUTES, TimeUnit.MINUTES);
    }

    @PreDestroy
    void stop() {
        catchUp.stop();
        chores.shutdown();
        ladders.stop();
        log.stop();
    }

    private void tidy() {
        try {
            Instant now = Instant.now();
            Duration retention = settings.get(Keys.ROUTING_LOG_RETENTION);
            calls.eraseBefore(now.minus(retention));
            storedLadders.trim(
                    now.minus(Collections.min(List.of(retention, settings.get(CallLogKeys.LADDER_RETENTION)))),
                    settings.get(CallLogKeys.LADDERS_KEPT));
            catchUp.run();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            LOG.warning("The call log was not tidied: " + Failures.kind(e));
        }
    }
}
