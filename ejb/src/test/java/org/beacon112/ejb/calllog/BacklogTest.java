package org.beacon112.ejb.calllog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.psap.Conversation;
import org.junit.jupiter.api.Test;

class BacklogTest {
    private static LoggedCall call() {
        return new LoggedCall(
                UUID.randomUUID(),
                0,
                new LoggedCall.Arrival(
                        Instant.EPOCH,
                        "id",
                        new LoggedCall.Party("tel:1", null, null),
                        "sos",
                        Conversation.Channel.CALL,
                        false,
                        "a",
                        null),
                new LoggedCall.Fate(LoggedCall.Outcome.WAITING, null, null, null, null));
    }

    @Test
    void anOutageLosesNothingAndTheLatestVersionIsWritten() throws InterruptedException {
        CountDownLatch failures = new CountDownLatch(3);
        AtomicBoolean down = new AtomicBoolean(true);
        BlockingQueue<LoggedCall> stored = new LinkedBlockingQueue<>();
        LoggedCall first = call();
        LoggedCall later = first.then(first.fate());
        Consumer<List<LoggedCall>> store = calls -> {
            if (down.get()) {
                failures.countDown();
                throw new IllegalStateException();
            }
            stored.addAll(calls);
        };
        try (Backlog backlog = new Backlog(10, Duration.ofMillis(1), Thread::new, store, () -> {})) {
            backlog.add(first);
            backlog.add(later);
            assertThat(failures.await(1, TimeUnit.MINUTES)).isTrue();
            down.set(false);
            assertThat(stored.poll(1, TimeUnit.MINUTES)).isEqualTo(later);
        }
    }

    @Test
    void beyondItsCapacityItCountsWhatItDrops() throws InterruptedException {
        CountDownLatch writing = new CountDownLatch(1);
        Semaphore database = new Semaphore(0);
        AtomicInteger lost = new AtomicInteger();
        Consumer<List<LoggedCall>> store = calls -> {
            writing.countDown();
            database.acquireUninterruptibly();
        };
        try (Backlog backlog = new Backlog(3, Duration.ofMillis(1), Thread::new, store, lost::incrementAndGet)) {
            backlog.add(call());
            writing.await();
            IntStream.range(0, 5).forEach(i -> backlog.add(call()));
            database.release(10);
        }
        assertThat(lost).hasValue(2);
    }
}
