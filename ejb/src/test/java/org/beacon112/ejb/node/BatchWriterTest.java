package org.beacon112.ejb.node;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class BatchWriterTest {
    /** The routing log is such a queue, and routing must not stop with it. */
    @Test
    @Timeout(60)
    void behindAHangingWriterAFullQueueHoldsNoOneUpAndAFailedBatchEndsNothing() throws InterruptedException {
        Semaphore began = new Semaphore(0);
        Semaphore mayEnd = new Semaphore(0);
        List<String> written = new CopyOnWriteArrayList<>();
        try (BatchWriter<String> log = new BatchWriter<>("log", 2, Duration.ZERO, Thread::new, batch -> {
            if (batch.contains("hangs")) {
                began.release();
                mayEnd.acquireUninterruptibly();
                throw new IllegalStateException("The disk is full.");
            }
            written.addAll(batch);
        })) {
            log.offer("hangs");
            began.acquire();
            List<Boolean> taken = List.of(log.offer("first"), log.offer("second"), log.offer("third"));
            mayEnd.release();
            assertThat(taken).containsExactly(true, true, false);
        }
        assertThat(written).containsExactly("first", "second");
    }
}
