package org.beacon112.sip.container.stack;

import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.sip.container.log.SafeLog;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the work of each call in single file. Whatever touches a Call-ID's transactions and sessions (messages, timers,
 * servlets) runs on an event loop, under the lock of that Call-ID's lane. No thread holds two lanes, and no other
 * thread ever waits for one, so lanes cannot deadlock with each other or with the application's locks.
 */
public final class Lanes {
    private static final SafeLog LOG = new SafeLog(Lanes.class);
    private static final int COUNT = 1024;

    private final List<EventExecutor> loops = new ArrayList<>();
    private final List<Lane> lanes = Stream.generate(Lane::new).limit(COUNT).toList();

    @SuppressWarnings("ThreadLocalUsage") // one for each container
    private final ThreadLocal<@Nullable Lane> held = new ThreadLocal<>();

    Lanes(EventLoopGroup group) {
        group.forEach(loops::add);
    }

    public Lane of(String callId) {
        return lanes.get(Math.floorMod(callId.hashCode(), COUNT));
    }

    /** The lane this thread is in; the first one if it is in none. */
    public Lane current() {
        Lane lane = held.get();
        return lane == null ? lanes.get(0) : lane;
    }

    /** Always the same for one thread, so that what it sends leaves in order. */
    private EventExecutor loop() {
        for (EventExecutor loop : loops) {
            if (loop.inEventLoop()) {
                return loop;
            }
        }
        return loops.get(Math.floorMod(Thread.currentThread().hashCode(), loops.size()));
    }

    /** The single file of some of the calls. */
    public final class Lane {
        private final Queue<Runnable> deferred = new ArrayDeque<>();

        private Lane() {}

        /** Runs the task at once where that is safe, else soon. */
        @SuppressWarnings("ReferenceEquality") // lanes have identity
        public void run(Runnable task) {
            Lane current = held.get();
            if (current == this) {
                task.run();
            } else if (current == null && loop().inEventLoop()) {
                enter(task);
            } else {
                post(task);
            }
        }

        /** Runs the task when the present one has ended. */
        @SuppressWarnings("ReferenceEquality") // lanes have identity
        public void defer(Runnable task) {
            if (held.get() == this) {
                deferred.add(task);
            } else {
                post(task);
            }
        }

        public Future<?> schedule(Runnable task, Duration delay) {
            return loop().schedule(() -> enter(task), delay.toMillis(), TimeUnit.MILLISECONDS);
        }

        public Future<?> repeat(Runnable task, Duration delay, Duration period) {
            return loop().scheduleWithFixedDelay(
                            () -> enter(task), delay.toMillis(), period.toMillis(), TimeUnit.MILLISECONDS);
        }

        private void post(Runnable task) {
            try {
                loop().execute(() -> enter(task));
            } catch (RejectedExecutionException e) {
                LOG.log(Level.DEBUG, "The SIP container has stopped.", null);
            }
        }

        private synchronized void enter(Runnable first) {
            held.set(this);
            try {
                for (Runnable task = first; task != null; task = deferred.poll()) {
                    try {
                        task.run();
                    } catch (RuntimeException e) {
                        LOG.log(Level.ERROR, "A SIP message or timer could not be processed.", e);
                    }
                }
            } finally {
                held.set(null);
            }
        }
    }
}
