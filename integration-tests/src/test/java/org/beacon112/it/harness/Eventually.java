package org.beacon112.it.harness;

import java.time.Duration;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;

/** Waiting for what happens in another process. The limit is far above any normal wait: it only ends a failing test. */
public final class Eventually {
    public static final Duration LIMIT = Duration.ofSeconds(Integer.getInteger("it.patience", 60));

    private Eventually() {}

    public static void holds(ThrowingRunnable assertions) {
        Awaitility.await()
                .atMost(LIMIT)
                .pollDelay(Duration.ZERO)
                .pollInterval(Duration.ofMillis(50))
                .pollInSameThread()
                .untilAsserted(assertions);
    }
}
