package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.time.Duration;
import java.time.Instant;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.psap.LiveCall;
import org.junit.jupiter.api.Test;

/** No byte is left for the data directory, the log and the recordings. PostgreSQL has a disk of its own. */
class FullDiskIT {
    @Test
    void noCallIsRefusedAndAlarmsSayWhatIsWrong() throws Exception {
        SingleNode node = SingleNode.running();
        assumeTrue(node.disk().isPresent(), "A small disk needs root, or the right to make a user namespace.");
        SmallDisk disk = node.disk().orElseThrow();
        Instance instance = node.instance();
        try (Load load = node.load();
                LiveCall before = new LiveCall(instance)) {
            Duration noticed;
            try {
                disk.fill();
                Instant full = Instant.now();
                try (LiveCall during = new LiveCall(instance);
                        App app = App.at(instance)) {
                    app.start(App.GENEVA);
                    Eventually.holds(() -> {
                        // The node frees some room whenever it rewrites its snapshot.
                        disk.fill();
                        assertThat(node.alarms("diskFull", "data"))
                                .anyMatch(detail -> detail.contains("Nothing can be written"));
                    });
                    noticed = Duration.between(full, Instant.now());
                    assertThat(node.awaitAlarm("recordingFailed", "")).contains("incomplete");
                    Thread.sleep(Scale.PHASE.toMillis());
                    load.awaitProgress();
                    instance.signIn("taker-bern").get("/api/v1/conversations").objects();
                    before.assertSound();
                    during.assertSound();
                    disk.free();
                    during.assertRecorded();
                }
            } finally {
                disk.free();
            }
            Results.note("disk full", node.finishUnharmed(load) + "; alarm after " + Results.seconds(noticed));
            Eventually.holds(() -> assertThat(node.alarms("diskFull", "data")).isEmpty());
        }
    }
}
