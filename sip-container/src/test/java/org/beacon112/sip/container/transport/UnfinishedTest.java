package org.beacon112.sip.container.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class UnfinishedTest {
    private final Unfinished unfinished = new Unfinished(100);
    private final List<String> displaced = new ArrayList<>();
    private final Unfinished.Holder first = () -> displaced.add("first");
    private final Unfinished.Holder second = () -> displaced.add("second");

    @Test
    void theOldestGivesWayHoweverLatelyItGrew() {
        unfinished.hold(first, 10);
        unfinished.hold(second, 60);
        unfinished.hold(first, 40);
        assertThat(displaced).isEmpty();
        unfinished.hold(second, 61);
        assertThat(displaced).containsExactly("first");
    }

    @Test
    void aConnectionsNextMessageIsYoungAgain() {
        unfinished.hold(first, 60);
        unfinished.hold(second, 40);
        unfinished.release(first);
        unfinished.hold(first, 60);
        assertThat(displaced).isEmpty();
        unfinished.hold(first, 61);
        assertThat(displaced).containsExactly("second");
    }
}
