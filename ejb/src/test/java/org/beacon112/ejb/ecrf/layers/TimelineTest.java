package org.beacon112.ejb.ecrf.layers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.junit.jupiter.api.Test;

class TimelineTest {
    private static final int NONE = 0;

    private Timeline timeline = Timeline.EMPTY;

    @Test
    void aWindowGivesWayToWhatWasBeneathIt() throws Exception {
        order(0, 1, 0, null);
        order(1, 2, 3, 5);
        order(1, NONE, 6, 7);
        assertThat(hours(8)).containsExactly(1, 1, 1, 2, 2, 1, NONE, 1);
        assertThat(timeline.nextSwitch(hour(3))).contains(hour(5));
        assertThat(timeline.liveSince(hour(9))).isEqualTo(hour(7));
        assertThat(timeline.needed(hour(4))).containsExactlyInAnyOrder(1, 2);
        assertThat(timeline.needed(hour(5))).containsExactly(1);
    }

    @Test
    void anImportIsLiveAtOnceAndLeavesLaterChangesInPlace() throws Exception {
        order(0, 1, 0, 4);
        order(0, 2, 5, 6);
        order(2, 3, 0, null);
        assertThat(hours(7)).containsExactly(1, 1, 3, 3, 3, 2, 3);
    }

    @Test
    void eachRollbackGoesOneStepFurther() throws Exception {
        order(0, 1, 0, null);
        order(1, 2, 1, null);
        order(2, NONE, 2, null);
        for (int at = 3; at <= 5; at++) {
            timeline = timeline.ending(timeline.inForce(hour(at)).orElseThrow(), "admin", hour(at));
        }
        assertThat(hours(6)).containsExactly(1, 2, NONE, 2, 1, NONE);
    }

    @Test
    void aCancelledChangeNeverBegins() throws Exception {
        order(0, 1, 0, null);
        order(0, 2, 2, null);
        timeline = timeline.ending(timeline.scheduled(hour(1)).get(0), "admin", hour(1));
        assertThat(hours(4)).containsOnly(1);
        assertThat(timeline.scheduled(hour(1))).isEmpty();
        assertThat(timeline.nextSwitch(hour(1))).isEmpty();
    }

    @Test
    void aClockThatIsSetBackUndoesNothing() throws Exception {
        order(0, 1, 0, null);
        order(5, 2, 5, null);
        assertThat(timeline.versionAt(timeline.present(hour(-1000)))).contains(2);
    }

    @Test
    void oldVersionsGoUnlessLiveScheduledOrNextInARollback() throws Exception {
        order(0, 1, 0, null);
        order(1, 2, 1, null);
        order(2, 3, 2, null);
        order(2, 4, 8, 9);
        List<LayerVersion> versions = IntStream.rangeClosed(1, 7)
                .mapToObj(number -> new LayerVersion("x", number, hour(0), "admin", "", 1, 0, 4, List.of()))
                .toList();
        assertThat(new LayerState("x", versions, timeline, Map.of()).dispensable(2, hour(3)))
                .containsExactlyInAnyOrder(1, 5);
    }

    @Test
    void thePastAndTheScheduleAreBounded() throws Exception {
        order(0, 1, 0, null);
        for (int night = 1; night <= Timeline.MAX_SCHEDULED; night++) {
            order(0, 2, 2 * night, 2 * night + 1);
        }
        assertThatThrownBy(() -> order(0, 2, 5000, null)).hasMessageContaining("limit of 400");
        assertThatThrownBy(() -> order(5000, 2, 0, 4999)).hasMessageContaining("not after the present");
        timeline = timeline.pruned(Set.of(), hour(5000));
        assertThat(timeline.activations()).hasSize(101);
        assertThat(timeline.versionAt(hour(5000))).contains(1);
    }

    private void order(int at, int version, int from, Integer until) throws ImportException {
        Window window = new Window(hour(from), until == null ? null : hour(until));
        timeline = timeline.with(version == NONE ? null : version, window, "admin", hour(at));
    }

    private List<Integer> hours(int count) {
        return IntStream.range(0, count)
                .mapToObj(at -> timeline.versionAt(hour(at)).orElse(NONE))
                .toList();
    }

    private static Instant hour(int hour) {
        return Instant.parse("2027-07-01T00:00:00Z").plusSeconds(3600L * hour);
    }
}
