package org.beacon112.ejb.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RosterTest {
    private Instant now = Instant.parse("2027-01-04T10:00:00Z");
    private final Roster roster = new Roster(() -> now);

    private void beat(int times, int othersAge) {
        for (int i = 0; i < times; i++) {
            now = now.plusSeconds(1);
            roster.read(Map.of("self", Duration.ZERO, "other", Duration.ofSeconds(othersAge)));
        }
    }

    @Test
    void aNodeIsDeadOnceItHasLeftTheDatabaseAloneForThreeSeconds() {
        beat(5, 2);
        assertThat(roster.isDead("other")).isFalse();
        assertThat(roster.isDead("one that never ran")).isTrue();
        beat(1, 3);
        assertThat(roster.isDead("other")).isTrue();
        assertThat(roster.living()).containsExactly("self");
    }

    @Test
    void noNodeIsDeadWhileTheDatabaseIsDownOrJustBack() {
        beat(5, 60);
        now = now.plusSeconds(3);
        assertThat(roster.isCurrent()).isFalse();
        assertThat(roster.isDead("other")).isFalse();
        beat(3, 60);
        assertThat(roster.isDead("other")).isFalse();
        beat(1, 60);
        assertThat(roster.isDead("other")).isTrue();
    }
}
