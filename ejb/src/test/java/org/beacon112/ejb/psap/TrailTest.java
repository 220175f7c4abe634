package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.junit.jupiter.api.Test;

class TrailTest {
    private static final Instant NOW = Instant.parse("2026-01-01T12:00:00Z");

    private final Trail trail = new Trail(Conversation.Tally.NONE, Map.of());

    private Location see(String source, double lat, Duration age, Findings.Weight weight) {
        Location location = new Location(
                new Shape.Circle(new Position(lat, 8), 50), null, null, NOW.minus(age), null, source, null);
        trail.add(new Findings(List.of(new Findings.Sighting(location, Fix.Origin.IDENTITY)), List.of(), weight), NOW);
        return location;
    }

    private Location inUse() {
        return requireNonNull(trail.inUse()).location();
    }

    @Test
    void anEarlierCallsAmlIsListedButLeavesTheCallerWhereTheNetworkSeesThem() {
        Location network = see(Location.WIRE_LESS, 46, Duration.ZERO, Findings.Weight.TOLD);
        Location old = see(Location.AML, 47, Duration.ofHours(3), Findings.Weight.FIRST_LOOK);

        assertThat(inUse()).isEqualTo(network);
        assertThat(trail.added()).map(Fix::location).containsExactly(network, old);
    }

    @Test
    void thisCallsAmlMovesTheCaller() {
        see(Location.WIRE_LESS, 46, Duration.ZERO, Findings.Weight.TOLD);
        Location fresh = see(Location.AML, 47, Duration.ofSeconds(20), Findings.Weight.FIRST_LOOK);

        assertThat(inUse()).isEqualTo(fresh);
    }

    @Test
    void amlThatArrivesNowMovesTheCallerWhateverTheHandsetsClock() {
        see(Location.WIRE_LESS, 46, Duration.ZERO, Findings.Weight.TOLD);
        Location news = see(Location.AML, 47, Duration.ofHours(3), Findings.Weight.NEWS);

        assertThat(inUse()).isEqualTo(news);
    }
}
