package org.beacon112.ejb.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PasswordsTest {
    private static final String HASH = "$pbkdf2-of-right";

    private final AtomicInteger hashed = new AtomicInteger();
    private final AtomicInteger running = new AtomicInteger();
    private final AtomicInteger mostAtOnce = new AtomicInteger();
    private final Passwords passwords = new Passwords((hash, password) -> {
        mostAtOnce.accumulateAndGet(running.incrementAndGet(), Math::max);
        hashed.incrementAndGet();
        LockSupport.parkNanos(50_000);
        running.decrementAndGet();
        return password.equals("right");
    });

    @Test
    void eachPasswordIsHashedOnceAndNoneOnceTheRightOneIsKnown() {
        assertThat(Stream.of("wrong", "wrong", "right", "right", "other", HASH)
                        .map(one -> passwords.matches(HASH, one)))
                .containsExactly(false, false, true, true, false, false);
        assertThat(hashed).hasValue(2);
        assertThat(passwords.isQuick(HASH + "2", "right")).isFalse();
    }

    @Test
    void guessesAreHashedOneAtATime() throws InterruptedException {
        ExecutorService threads = Executors.newFixedThreadPool(8);
        threads.invokeAll(IntStream.range(0, 2000)
                .<Callable<Boolean>>mapToObj(guess -> () -> passwords.matches(HASH, "guess " + guess))
                .toList());
        threads.shutdown();
        assertThat(hashed).hasValue(2000);
        assertThat(mostAtOnce).hasValue(1);
    }

    @Test
    void theLineIsBoundedAndKeepsRoomForKnownBrowsers() {
        HashingLine line = new HashingLine();
        assertThat(IntStream.range(0, 100).filter(any -> line.enter("one", false)))
                .hasSize(6);
        assertThat(IntStream.range(0, 100).filter(bot -> line.enter("bot " + bot, false)))
                .hasSize(4);
        assertThat(IntStream.range(0, 100).filter(desk -> line.enter("desk " + desk, true)))
                .hasSize(2);
        line.leave("one");
        assertThat(line.enter("desk", true)).isTrue();
    }
}
