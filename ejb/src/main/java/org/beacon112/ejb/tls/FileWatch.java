package org.beacon112.ejb.tls;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.Executors;
import jakarta.annotation.PreDestroy;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.beacon112.settings.tls.Watched;

/** Gives each {@link Watched} value its turn to look at its files. */
@ApplicationScoped
public class FileWatch {
    /** Not the container's: a task there would stop with the component that happened to ask first. */
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "certificate-watch");
        thread.setDaemon(true);
        return thread;
    });

    @SuppressWarnings("FutureReturnValueIgnored") // it runs until the timer stops
    public void add(Runnable refresh) {
        long period = Watched.PERIOD.toMillis();
        timer.scheduleWithFixedDelay(refresh, period, period, TimeUnit.MILLISECONDS);
    }

    @PreDestroy
    void stop() {
        timer.shutdown();
    }
}
