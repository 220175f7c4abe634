package org.beacon112.ejb.esrp.policy;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;

/** Posts notices. Never blocks, and a dead recipient holds up no other. */
public final class Webhooks {
    private static final Logger LOG = Logger.getLogger(Webhooks.class.getName());

    static final int MAX_PENDING = 50;
    private static final int MAX_LISTED = 200;
    private static final int TRIES = 3;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    public enum Result {
        DELIVERED,
        FAILED,
        /** Too many were waiting for this recipient. */
        DROPPED
    }

    /** @param recipient without path and query, which may hold a secret */
    public record Delivery(Notice notice, String recipient, Result result) {}

    private final HttpClient client;
    private final Duration pause;
    private final Consumer<Result> count;
    private final Map<URI, Integer> pending = new HashMap<>();
    private final Deque<Delivery> recent = new ArrayDeque<>();

    /** @param pause between two tries */
    Webhooks(HttpClient client, Duration pause, Consumer<Result> count) {
        this.client = client;
        this.pause = pause;
        this.count = count;
    }

    public static String shown(URI recipient) {
        return recipient.getScheme() + "://" + recipient.getRawAuthority();
    }

    @SuppressWarnings("FutureReturnValueIgnored") // an attempt never fails, and no one waits for it
    void post(URI recipient, Notice notice) {
        if (!admit(recipient)) {
            record(new Delivery(notice, shown(recipient), Result.DROPPED));
            return;
        }
        attempt(recipient, notice, 1).thenAccept(delivered -> {
            release(recipient);
            if (!delivered) {
                LOG.warning(shown(recipient) + " did not take the notice of a policy's rule for " + notice.callId());
            }
            record(new Delivery(notice, shown(recipient), delivered ? Result.DELIVERED : Result.FAILED));
        });
    }

    /** Newest first. */
    synchronized List<Delivery> recent() {
        return List.copyOf(recent);
    }

    /** The client may look a name up in the calling thread, so even the first try begins in another. */
    private CompletableFuture<Boolean> attempt(URI recipient, Notice notice, int number) {
        Executor later = CompletableFuture.delayedExecutor(
                number == 1 ? 0 : pause.toMillis(),
                TimeUnit.MILLISECONDS,
                client.executor().orElseThrow());
        return CompletableFuture.supplyAsync(() -> request(recipient, notice), later)
                .thenCompose(request -> client.sendAsync(request, HttpResponse.BodyHandlers.ofInputStream()))
                .thenApply(Webhooks::isTaken)
                .exceptionally(failure -> false)
                .thenCompose(taken ->
                        taken || number == TRIES ? completedFuture(taken) : attempt(recipient, notice, number + 1));
    }

    private static HttpRequest request(URI recipient, Notice notice) {
        return HttpRequest.newBuilder(recipient)
                .timeout(TIMEOUT)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(notice.json()))
                .build();
    }

    /** The body is closed unread: it could be endless. */
    private static boolean isTaken(HttpResponse<InputStream> response) {
        try {
            response.body().close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return response.statusCode() / 100 == 2;
    }

    private synchronized boolean admit(URI recipient) {
        if (pending.getOrDefault(recipient, 0) >= MAX_PENDING) {
            return false;
        }
        pending.merge(recipient, 1, Integer::sum);
        return true;
    }

    private synchronized void release(URI recipient) {
        pending.computeIfPresent(recipient, (any, waiting) -> waiting == 1 ? null : waiting - 1);
    }

    private synchronized void record(Delivery delivery) {
        count.accept(delivery.result());
        recent.addFirst(delivery);
        if (recent.size() > MAX_LISTED) {
            recent.removeLast();
        }
    }
}
