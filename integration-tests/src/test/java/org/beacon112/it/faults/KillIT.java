package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.psap.LiveCall;
import org.junit.jupiter.api.Test;

/** {@code kill -9} of a single node. */
class KillIT {
    @Test
    void chatsGoOnWithNothingLostOrDoubledAndTheCallIsCalledBack() throws Exception {
        SingleNode node = SingleNode.running();
        List<String> starts = new ArrayList<>();
        try (Load load = node.load()) {
            load.awaitProgress();
            for (int i = 0; i < Scale.REPEATS; i++) {
                try (LiveCall call = new LiveCall(node.instance())) {
                    Thread.sleep(Scale.PHASE.toMillis());
                    node.kill();
                    Instant killed = Instant.now();
                    node.start();
                    starts.add(Results.seconds(Duration.between(killed, Instant.now())));
                    load.awaitProgress();
                    call.assertCalledBack(node.instance());
                }
            }
            Records records = node.finish(load);
            Results.note("kill -9", records + "; ready again after " + starts);
            assertThat(records.sentAgain())
                    .isGreaterThanOrEqualTo(records.chats().size());
            // A client gives up on any other status.
            assertThat(records.refusals().keySet()).isSubsetOf(503);
        }
    }
}
