package org.beacon112.ejb.overview;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.ejb.esrp.policy.Webhooks;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.FetchException;
import org.jspecify.annotations.Nullable;

/** One recipient of alarms. Notices go one at a time, so that a clearing never overtakes its raising. */
final class AlarmWebhook {
    static final int MAX_PENDING = 1000;
    static final int TRIES = 6;
    private static final int MAX_ANSWER_BYTES = 1024;

    /**
     * @param pause before the second try; it doubles
     * @param catchUp how long after a lost notice the standing alarms are posted again
     */
    record Pace(Duration timeout, Duration pause, Duration catchUp) {
        static final Pace USUAL = new Pace(Duration.ofSeconds(5), Duration.ofSeconds(1), Duration.ofMinutes(1));
    }

    private record Refusal(String cause, boolean lasting) {}

    private final BlockingQueue<Alarms.Episode> pending = new LinkedBlockingQueue<>(MAX_PENDING);
    private final URI url;
    private final HttpClient http;
    private final Pace pace;
    private final Alarms alarms;
    private final Function<Alarms.Episode, String> wording;
    private final Consumer<Webhooks.Result> count;
    private final AtomicReference<@Nullable Deadline> catchUp = new AtomicReference<>();
    private volatile @Nullable String failure;

    AlarmWebhook(
            URI url,
            HttpClient http,
            Pace pace,
            Alarms alarms,
            Function<Alarms.Episode, String> wording,
            Consumer<Webhooks.Result> count) {
        this.url = url;
        this.http = http;
        this.pace = pace;
        this.alarms = alarms;
        this.wording = wording;
        this.count = count;
    }

    /** Never waits. */
    void offer(Alarms.Episode episode) {
        if (!pending.offer(episode)) {
            lost(Webhooks.Result.DROPPED);
        }
    }

    /** Why the last notice was given up; empty if it arrived. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    /** Until the thread is interrupted. */
    void run() {
        try {
            while (!Thread.currentThread().isInterrupted()) {
                Alarms.Episode next = pending.poll(pace.pause().toMillis(), TimeUnit.MILLISECONDS);
                Deadline due = catchUp.get();
                if (next != null) {
                    deliver(wording.apply(next));
                } else if (due != null && due.hasPassed()) {
                    catchUp.set(null);
                    alarms.replay(this::offer);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** A recipient that is known to fail gets one try for each, or its notices would pile up. */
    private void deliver(String notice) throws InterruptedException {
        int tries = failure == null ? TRIES : 1;
        Optional<Refusal> refusal = post(notice);
        for (int made = 1; made < tries && refusal.isPresent() && !refusal.get().lasting(); made++) {
            Thread.sleep(pace.pause().toMillis() << (made - 1));
            refusal = post(notice);
        }
        failure = refusal.map(Refusal::cause).orElse(null);
        if (refusal.isPresent()) {
            lost(Webhooks.Result.FAILED);
        } else {
            count.accept(Webhooks.Result.DELIVERED);
        }
    }

    private void lost(Webhooks.Result result) {
        catchUp.compareAndSet(null, Deadline.in(pace.catchUp()));
        count.accept(result);
    }

    private Optional<Refusal> post(String notice) throws InterruptedException {
        String host = Exchanges.authority(url);
        HttpRequest.Builder request = HttpRequest.newBuilder(
                        URI.create(url.toString().replaceFirst("//[^/@]*@", "//")))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(notice));
        Exchanges.basic(url).ifPresent(credentials -> request.header("Authorization", credentials));
        try {
            int status = Exchanges.send(http, request.build(), MAX_ANSWER_BYTES, Deadline.in(pace.timeout()))
                    .get()
                    .statusCode();
            return status / 100 == 2
                    ? Optional.empty()
                    : Optional.of(new Refusal(
                            host + " answered with HTTP " + status, status < 500 && status != 408 && status != 429));
        } catch (ExecutionException e) {
            Throwable cause = requireNonNullElse(e.getCause(), e);
            return Optional.of(
                    new Refusal(String.valueOf(FetchException.of(host, cause).getMessage()), false));
        }
    }
}
