package org.beacon112.ejb.probe;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.ejb.node.Chores;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;

/** Test chats and calls (TS 103 479 and TS 103 698, 6.1.2.10) to every PSAP, round after round. No method blocks. */
@Startup
@Singleton
@DependsOn("Node")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Probes {
    private static final Logger LOG = Logger.getLogger(Probes.class.getName());
    private static final int AT_ONCE = 8;
    private static final Duration TICK = Duration.ofMillis(500);
    private static final Duration BEFORE_SECOND_TRY = Duration.ofSeconds(1);

    public enum State {
        /** This node has no ESRP, or no border to dial. */
        UNAVAILABLE,
        OFF,
        /** While the node is drained. */
        PAUSED,
        WAITING,
        RUNNING
    }

    private final Board board = new Board(Clock.systemUTC());

    @Inject
    private Settings settings;

    @Inject
    private Targets targets;

    @Inject
    private Prober prober;

    @Inject
    private Upstreams upstreams;

    @Inject
    private Alarms alarms;

    @Inject
    private Metrics metrics;

    @Inject
    private Drain drain;

    @Inject
    private Diallers diallers;

    @EJB
    private Node node;

    @Resource
    private ManagedThreadFactory threads;

    private Rota rota;
    private ProbeMetrics figures;
    private ThreadPoolExecutor callers;
    private Chores chores;

    private volatile boolean running;
    private boolean broken;

    @PostConstruct
    void start() {
        rota = new Rota(
                settings.get(WatchKeys.PROBES) && isAvailable(),
                settings.get(WatchKeys.PROBE_INTERVAL),
                System::nanoTime);
        figures = new ProbeMetrics(metrics, rota);
        callers = new ThreadPoolExecutor(AT_ONCE, AT_ONCE, 10, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), threads);
        callers.allowCoreThreadTimeOut(true);
        alarms.watch(board::alarms);
        chores = new Chores(threads);
        if (isAvailable()) {
            chores.repeat(this::tick, TICK);
        }
    }

    @PreDestroy
    void stop() {
        diallers.connect(null);
        // A probe touches no database, so it may be interrupted.
        callers.shutdownNow().forEach(waiting -> ((Future<?>) waiting).cancel(false));
        chores.close();
    }

    public State state() {
        if (!isAvailable()) {
            return State.UNAVAILABLE;
        }
        if (drain.isOn()) {
            return State.PAUSED;
        }
        if (rota.isAsked() || running) {
            return State.RUNNING;
        }
        return settings.get(WatchKeys.PROBES) ? State.WAITING : State.OFF;
    }

    public List<Board.Row> rows() {
        return board.rows();
    }

    /** A round begins as soon as none is running, also where the settings turn probes off. */
    public void runSoon() {
        rota.ask();
    }

    private boolean isAvailable() {
        return NodeRole.ESRP.isOn(settings)
                && (NodeRole.BCF.isOn(settings)
                        || !settings.get(WatchKeys.PROBE_BORDER).isEmpty());
    }

    private boolean mayProbe() {
        return diallers.current() != null && !drain.isOn() && node.isReady();
    }

    private void tick() {
        try {
            if (mayProbe()) {
                running = rota.isAsked();
                Rota.Round round = rota.next(targets.edition(), !board.alarms().isEmpty());
                if (round != Rota.Round.NONE) {
                    running = true;
                    run(round);
                    rota.ended(round);
                    broken = false;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            // The round stays due, and so shows as overdue.
            if (!broken && !callers.isShutdown()) {
                LOG.severe("A round of probes failed: " + Failures.kind(e));
            }
            broken = true;
        } finally {
            running = false;
        }
    }

    private void run(Rota.Round round) throws InterruptedException {
        if (settings.get(WatchKeys.OUTSIDE_SERVERS)) {
            upstreams.askAll();
        }
        List<Target> all = targets.all();
        board.keepOnly(all.stream().map(Target::psap).collect(Collectors.toSet()));
        callers.invokeAll(all.stream()
                .<Callable<Target>>map(target -> () -> {
                    for (Medium medium : Medium.values()) {
                        if (round == Rota.Round.ALL || board.isFailing(target.psap(), medium)) {
                            probe(target, medium);
                        }
                    }
                    return target;
                })
                .toList());
        figures.show(board);
    }

    /** One failure may be a lost packet, or a change that crossed the probe. */
    private void probe(Target target, Medium medium) throws InterruptedException {
        Dialler connected = diallers.current();
        if (connected == null || !mayProbe()) {
            return;
        }
        Result result = counted(medium, prober.probe(connected, target, medium));
        if (result.outcome() == Result.Outcome.FAILED && !board.isFailing(target.psap(), medium)) {
            Thread.sleep(BEFORE_SECOND_TRY.toMillis());
            Result second = counted(medium, prober.probe(connected, target, medium));
            // A PSAP that limits tests gives no second opinion.
            result = second.outcome() == Result.Outcome.BUSY ? result : second;
        }
        // A node that is stopping breaks its own probes.
        if (mayProbe()) {
            board.put(target.psap(), medium, result);
        }
    }

    private Result counted(Medium medium, Result result) {
        if (result.callId() != null) {
            figures.count(medium, result.outcome());
        }
        return result;
    }
}
