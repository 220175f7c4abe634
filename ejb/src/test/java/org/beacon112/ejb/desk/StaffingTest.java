package org.beacon112.ejb.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.junit.jupiter.api.Test;

class StaffingTest {
    private static final User FIRST = User.named("taker-bern.1");
    private static final User SECOND = User.named("taker-bern.2");

    private Instant now = Instant.EPOCH;
    private final List<String> told = new ArrayList<>();
    private final Staffing staffing = new Staffing(
            Settings.of(Map.of(
                    "esrp.default-route", "bern",
                    "psap.bern.name", "Bern",
                    "psap.strict.name", "Strict",
                    "psap.strict.needs-taker", "true")),
            () -> now);

    @Test
    void aPsapTakesCallsUnlessAllAtItsDeskAreAway() {
        assertThat(staffing.takesCalls("bern")).isTrue();
        staffing.seen(FIRST);
        staffing.choose(SECOND, false);
        assertThat(staffing.takesCalls("bern")).isTrue();
        staffing.choose(FIRST, false);
        staffing.seen(FIRST);
        assertThat(staffing.takesCalls("bern")).isFalse();
        staffing.left(FIRST);
        now = now.plus(Staffing.PRESENCE);
        assertThat(staffing.takesCalls("bern")).isTrue();
    }

    @Test
    void oneThatNeedsATakerTakesCallsOnlyWhileOneIsSeen() {
        assertThat(staffing.takesCalls("strict")).isFalse();
        staffing.seen(User.named("admin"));
        assertThat(staffing.takesCalls("strict")).isFalse();
        staffing.seen(User.named("taker-strict"));
        assertThat(staffing.takesCalls("strict")).isTrue();
        now = now.plus(Staffing.PRESENCE);
        assertThat(staffing.takesCalls("strict")).isFalse();
    }

    @Test
    void aSupervisorCountsOnlyOnceAvailable() {
        User supervisor = User.named("supervisor-bern");
        staffing.seen(supervisor);
        assertThat(staffing.takesCalls("bern")).isTrue();
        staffing.choose(FIRST, false);
        assertThat(staffing.takesCalls("bern")).isFalse();
        staffing.choose(supervisor, true);
        assertThat(staffing.takesCalls("bern")).isTrue();
    }

    @Test
    void onlyChangesAreAnnounced() {
        staffing.subscribe(told::add);
        staffing.seen(FIRST);
        staffing.seen(FIRST);
        staffing.choose(FIRST, true);
        staffing.expire();
        assertThat(told).containsExactly("bern");
        now = now.plus(Staffing.PRESENCE);
        staffing.expire();
        assertThat(told).hasSize(2);
        assertThat(staffing.takers()).isEmpty();
    }
}
