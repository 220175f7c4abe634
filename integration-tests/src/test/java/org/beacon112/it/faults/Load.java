package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;

/**
 * Chats from Zurich, their call takers' replies, and pushed locations, which go on through any fault.
 *
 * <pre>{@code
 * try (Load load = Load.start(Load.Plan.on(node))) {
 *     load.awaitProgress();
 *     // the fault, and its end
 *     load.awaitProgress();
 *     Records records = load.finish();
 *     Checker.assertKept(records, node);
 *     Results.note("the scenario", records);
 * }
 * }</pre>
 */
public final class Load implements AutoCloseable {
    private static final int PUSHERS = 2;
    private static final int TEXTS_A_REPLY = 5;

    /**
     * @param nodes where call takers and providers turn, as {@code taker-zurich} and {@code provider}
     * @param patience how long each waits for an answer before it tries the next address
     */
    public record Plan(
            List<InetSocketAddress> borders, List<Instance> nodes, int chats, Duration pace, Duration patience) {
        public static Plan on(Instance... nodes) {
            List<Instance> all = List.of(nodes);
            return new Plan(
                    all.stream()
                            .map(node -> new InetSocketAddress(node.host(), node.port(Instance.BORDER)))
                            .toList(),
                    all,
                    Scale.CHATS,
                    Scale.PACE,
                    Duration.ofSeconds(10));
        }

        public Plan through(List<InetSocketAddress> others) {
            return new Plan(others, nodes, chats, pace, patience);
        }

        public Plan withChats(int count) {
            return new Plan(borders, nodes, count, pace, patience);
        }

        public Plan withPatience(Duration time) {
            return new Plan(borders, nodes, chats, pace, time);
        }
    }

    private interface Step {
        void run() throws InterruptedException;
    }

    private final List<Caller> callers = new ArrayList<>();
    private final List<Taker> takers = new ArrayList<>();
    private final List<Pusher> pushers = new ArrayList<>();
    private final List<Throwable> crashes = new CopyOnWriteArrayList<>();
    private final Crew calling = new Crew();
    private final Crew serving = new Crew();

    private Load() {}

    public static Load start(Plan plan) {
        Load load = new Load();
        List<Api> desks =
                plan.nodes.stream().map(node -> node.as("taker-zurich")).toList();
        List<Api> providers =
                plan.nodes.stream().map(node -> node.as("provider")).toList();
        for (int i = 0; i < plan.chats; i++) {
            Caller caller = new Caller(i, plan.borders, plan.patience);
            Taker taker = new Taker(i, caller.callId(), desks, plan.patience);
            load.callers.add(caller);
            load.takers.add(taker);
            double phase = (double) i / plan.chats;
            load.calling.repeat(plan.pace, phase, caller::sendNext);
            load.serving.repeat(plan.pace.multipliedBy(TEXTS_A_REPLY), phase, () -> {
                if (caller.texts().count() > 0) {
                    taker.sendNext();
                }
            });
        }
        for (int i = 0; i < PUSHERS; i++) {
            Pusher pusher = new Pusher(providers, plan.patience);
            load.pushers.add(pusher);
            load.serving.repeat(Duration.ofMillis(100), (double) i / PUSHERS, pusher::sendNext);
        }
        return load;
    }

    /** Waits until each caller, call taker and provider has had something more acknowledged. */
    public void awaitProgress() {
        awaitTexts();
        awaitMore(
                "replies",
                takers.stream()
                        .<IntSupplier>map(taker -> taker.replies()::count)
                        .toList());
        awaitMore(
                "pushes",
                pushers.stream().<IntSupplier>map(pusher -> pusher::count).toList());
    }

    /** The same for the callers alone. */
    public void awaitTexts() {
        awaitMore(
                "texts",
                callers.stream()
                        .<IntSupplier>map(caller -> caller.texts()::count)
                        .toList());
    }

    /** What has been seen so far. */
    public Records records() {
        return new Records(
                IntStream.range(0, callers.size())
                        .mapToObj(i -> new Records.Chat(
                                callers.get(i).callId(),
                                callers.get(i).texts().series(),
                                takers.get(i).replies().series(),
                                callers.get(i).received()))
                        .toList(),
                pushers.stream().flatMap(pusher -> pusher.devices().stream()).toList());
    }

    /** Lets what is under way end, and the callers get their replies. One that never comes is the checker's to name. */
    public Records finish() throws InterruptedException {
        serving.stop();
        Instant deadline = Instant.now().plus(Eventually.LIMIT);
        while (!records().chats().stream()
                        .allMatch(chat -> Checker.undelivered(chat).isEmpty())
                && Instant.now().isBefore(deadline)) {
            Thread.sleep(50);
        }
        calling.stop();
        assertThat(crashes).as("failures of the load itself").isEmpty();
        return records();
    }

    @Override
    public void close() throws IOException {
        serving.abandon();
        calling.abandon();
        for (Caller caller : callers) {
            caller.close();
        }
    }

    private void awaitMore(String what, List<IntSupplier> counts) {
        int[] before = counts.stream().mapToInt(IntSupplier::getAsInt).toArray();
        Eventually.holds(() -> assertThat(IntStream.range(0, before.length)
                        .filter(i -> counts.get(i).getAsInt() == before[i])
                        .count())
                .as(() -> "senders whose " + what + " are stuck, after " + records() + " " + crashes)
                .isZero());
    }

    /** Threads that each repeat one step. */
    private final class Crew {
        private final List<Thread> threads = new ArrayList<>();
        private final CountDownLatch stopped = new CountDownLatch(1);

        /** @param phase the share of a pause that comes before the first step, so that not all act at once */
        void repeat(Duration pause, double phase, Step step) {
            Thread thread = new Thread(
                    () -> {
                        try {
                            long millis = (long) (pause.toMillis() * phase);
                            for (; !stopped.await(millis, TimeUnit.MILLISECONDS); millis = pause.toMillis()) {
                                step.run();
                            }
                        } catch (InterruptedException e) {
                            Thread.currentThread().interrupt();
                        }
                    },
                    "load");
            thread.setUncaughtExceptionHandler((failed, cause) -> crashes.add(cause));
            thread.setDaemon(true);
            thread.start();
            threads.add(thread);
        }

        void stop() throws InterruptedException {
            stopped.countDown();
            Instant deadline = Instant.now().plus(Eventually.LIMIT);
            for (Thread thread : threads) {
                thread.join(
                        Math.max(1, Duration.between(Instant.now(), deadline).toMillis()));
            }
            abandon();
        }

        void abandon() {
            threads.forEach(Thread::interrupt);
        }
    }
}
