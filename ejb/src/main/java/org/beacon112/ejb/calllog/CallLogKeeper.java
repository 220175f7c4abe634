package org.beacon112.ejb.calllog;

import org.beacon112.ejb.node.Chores;
import org.beacon112.settings.CallLogKeys;
import org.beacon112.persistence.calllog.CallStore;
import java.util.Collections;
import jakarta.ejb.DependsOn;
import java.time.Duration;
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
import org.beacon112.settings.Settings;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;

/** Starts and stops the call log's writers, around SIP, and erases what is too old. */
@Startup
@Singleton
@DependsOn("Node")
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
        chores.repeat(this::tidy, ROUND);
    }

    @PreDestroy
    void stop() {
        catchUp.stop();
        chores.close();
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
