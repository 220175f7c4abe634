package org.beacon112.persistence.outage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AttemptsTest {
    private static final Duration ENDLESS = Duration.ofDays(1);

    private final AtomicBoolean up = new AtomicBoolean(true);
    private final Attempts attempts = new Attempts(Thread::new, up::get);
    private final CompletableFuture<Void> thawed = new CompletableFuture<>();

    @AfterEach
    void close() {
        thawed.complete(null);
        attempts.close();
    }

    @Test
    void workThatHangsIsLeftWhenTheDatabaseGoesDownAndMayNotCommit() {
        CompletableFuture<Boolean> committed = new CompletableFuture<>();

        assertThatThrownBy(() -> attempts.call(
                        () -> {
                            up.set(false);
                            thawed.join();
                            try {
                                Attempts.requireWanted();
                                return committed.complete(true);
                            } finally {
                                committed.complete(false);
                            }
                        },
                        ENDLESS))
                .isInstanceOf(DatabaseDownException.class);
        thawed.complete(null);

        assertThat(committed.join()).isFalse();
    }

    @Test
    void patienceEndsAlsoWhileTheDatabaseAnswers() {
        assertThatThrownBy(() -> attempts.call(thawed::join, Duration.ofMillis(1)))
                .isInstanceOf(DatabaseDownException.class);
    }

    @Test
    void aFailureComesAsItWasThrown() {
        SQLException failure = new SQLException();

        assertThatThrownBy(() -> attempts.call(
                        () -> {
                            throw failure;
                        },
                        ENDLESS))
                .isSameAs(failure);
    }

    @ParameterizedTest
    @CsvSource({"23505, true", "22001, true", "08006, false", "53100, false", "25006, false", "40P01, false", ", false"
    })
    void onlyAFaultOfTheRowIsARefusal(String state, boolean refusal) {
        assertThat(Refusals.isRefusal(new PersistenceException(new SQLException("", state))))
                .isEqualTo(refusal);
    }
}
