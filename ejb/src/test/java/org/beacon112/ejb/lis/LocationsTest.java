package org.beacon112.ejb.lis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.lis.TestLis.circle;
import static org.beacon112.ejb.lis.TestLis.latitudes;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.beacon112.persistence.outage.Spool;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Pushes while the database is away. */
class LocationsTest {
    private static final String CALLER = "tel:+41790000001";

    private final TestLis lis = new TestLis();

    @AfterEach
    void close() {
        lis.close();
    }

    @Test
    void aSpooledLocationIsFoundBesideTheStoredOnesAndThenStored() {
        lis.push(CALLER, "WireLine", circle(46.1, 30));
        lis.outage.up = false;
        lis.push(CALLER, "WireLess", circle(46.2, 2000));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1, 46.2);
        assertThat(lis.store.rows).hasSize(1);

        lis.outage.up = true;
        lis.advance(Duration.ofSeconds(1));
        lis.push(CALLER, "WireLess", circle(46.3, 2000));
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.1, 46.3);

        lis.outage.spooler.replay();
        assertThat(storedLatitudes()).containsExactly(46.1, 46.3);
    }

    @Test
    void aReplayDoesNotReplaceALaterLocation() throws IOException {
        lis.outage.up = false;
        lis.push(CALLER, "WireLess", circle(46.2, 2000));
        Path file = Spool.files(lis.outage.data).get(0);
        try (TestLis other = new TestLis(lis.store)) {
            other.advance(Duration.ofSeconds(1));
            other.push(CALLER, "WireLess", circle(46.3, 2000));
        }
        lis.outage.up = true;
        lis.outage.spooler.replay();

        assertThat(file).doesNotExist();
        assertThat(storedLatitudes()).containsExactly(46.3);
    }

    @Test
    void withNeitherDatabaseNorSpoolAPushIsRefused() throws IOException {
        lis.outage.blockSpool();
        lis.push(CALLER, "WireLess", circle(46.2, 2000));
        lis.outage.up = false;
        lis.store.working = CompletableFuture.failedFuture(new IllegalStateException());

        assertThat(TestLis.outcome(lis.push(TestLis.request(CALLER, TestLis.presence("WireLess", circle(46.3, 2000))))))
                .isEqualTo("generalLisError");
        assertThat(latitudes(lis.locate(CALLER))).containsExactly(46.2);
    }

    private List<Double> storedLatitudes() {
        try (TestLis restarted = new TestLis(lis.store)) {
            return latitudes(restarted.locate(CALLER));
        }
    }
}
