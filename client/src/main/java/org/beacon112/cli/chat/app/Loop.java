package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** The one thread that touches a chat's state. Once it has stopped, tasks are discarded. */
final class Loop {
    private final ScheduledThreadPoolExecutor executor =
            new ScheduledThreadPoolExecutor(1, task -> daemon("chat", task), new ThreadPoolExecutor.DiscardPolicy());
    private final Consumer<RuntimeException> onFault;

    Loop(Consumer<RuntimeException> onFault) {
        this.onFault = onFault;
        executor.setRemoveOnCancelPolicy(true);
    }

    static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    void execute(Runnable task) {
        executor.execute(() -> guarded(task));
    }

    Future<?> schedule(Duration delay, Runnable task) {
        return executor.schedule(() -> guarded(task), delay.toMillis(), TimeUnit.MILLISECONDS);
    }

    void stop() {
        executor.shutdownNow();
    }

    private void guarded(Runnable task) {
        try {
            task.run();
        } catch (RuntimeException e) {
            onFault.accept(e);
        }
    }
}
