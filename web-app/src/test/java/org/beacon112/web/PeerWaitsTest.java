package org.beacon112.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;

class PeerWaitsTest {
    private final PeerWaits waits = new PeerWaits();
    private final AtomicInteger lent = new AtomicInteger();

    @Test
    void aClientThatDribblesInShortPausesIsMadeUpForToo() throws IOException {
        PeerWaits.Request request = waits.request();
        List<Integer> lentWhileWaiting = new ArrayList<>();
        for (int i = 0; i < 30; i++) {
            PeerWaits.Wait brief = nanos -> {
                lentWhileWaiting.add(lent.get());
                LockSupport.parkNanos(Duration.ofMillis(2).toNanos());
            };
            assertThat(request.await(brief, Long.MAX_VALUE, lent::addAndGet)).isTrue();
        }
        assertThat(lentWhileWaiting).startsWith(0).endsWith(1);
        assertThat(lent).hasValue(0);
    }

    @Test
    void beyondTheLimitTheFirstIsCutOffAndNoOther() throws Exception {
        CountDownLatch moved = new CountDownLatch(1);
        Semaphore entered = new Semaphore(0);
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Future<Boolean>> all = new ArrayList<>();
            for (int i = 0; i <= PeerWaits.MOST; i++) {
                all.add(threads.submit(
                        () -> waits.request().await(until(moved, entered), Long.MAX_VALUE, lent::addAndGet)));
                if (i == 0) {
                    // Its second wait is under the limit.
                    entered.acquire(2);
                }
            }
            assertThat(all.get(0).get(50, TimeUnit.SECONDS)).isFalse();
            moved.countDown();
            for (Future<Boolean> other : all.subList(1, all.size())) {
                assertThat(other.get()).isTrue();
            }
            assertThat(lent).hasValue(0);
        } finally {
            threads.shutdownNow();
        }
    }

    private static PeerWaits.Wait until(CountDownLatch moved, Semaphore entered) {
        return nanos -> {
            entered.release();
            try {
                moved.await(nanos, TimeUnit.NANOSECONDS);
            } catch (InterruptedException e) {
                throw new IOException(e);
            }
        };
    }
}
