package org.beacon112.ejb.bcf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.persistence.PersistenceException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beacon112.ejb.node.Node;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.bcf.BadActor;
import org.beacon112.persistence.bcf.BadActorStore;
import org.junit.jupiter.api.Test;

class BadActorsTest {
    private static final String SOURCE = id("a");

    private final Map<String, BadActor> rows = new HashMap<>();
    private Instant now = Instant.EPOCH;
    private boolean down;
    private final BadActors actors = started();

    private static String id(String user) {
        return Border.source("telco", "192.0.2.1", "From: <sip:" + user + "@app.example>")
                .id();
    }

    @SuppressWarnings("UnnecessaryAssignment") // there is no container to inject them
    private BadActors started() {
        BadActors started = new BadActors();
        started.settings = Border.settings("bcf.bad-actor-time=10m");
        started.sources = Border.SOURCES;
        started.clock = () -> now;
        started.store = new BadActorStore() {
            @Override
            public List<BadActor> all() {
                return List.copyOf(rows.values());
            }

            @Override
            public void put(BadActor actor) {
                if (down) {
                    throw new PersistenceException();
                }
                rows.put(actor.sourceId(), actor);
            }

            @Override
            public void remove(String sourceId, Instant at) {
                rows.remove(sourceId);
            }
        };
        started.durability = new Durability() {
            @Override
            public void sync() {}
        };
        started.restore(new Node.Restoring());
        return started;
    }

    @Test
    void aReportHoldsForTheSetTimeAndAcrossARestart() throws Exception {
        assertThat(actors.report(SOURCE, "psap")).isTrue();
        now = now.plusSeconds(599);
        assertThat(actors.report(SOURCE, "psap")).isFalse();
        assertThat(started().find(SOURCE)).isPresent();
        assertThat(actors.find(id("b"))).isEmpty();
        now = now.plusSeconds(1);
        assertThat(actors.find(SOURCE)).isEmpty();
        assertThat(actors.all()).isEmpty();
        assertThat(actors.report(SOURCE, "psap")).isTrue();
        assertThat(actors.lift(SOURCE, "admin")).isTrue();
        assertThat(started().find(SOURCE)).isEmpty();
    }

    @Test
    void whatWasNotStoredIsRefusedAndHasNoEffect() {
        down = true;
        assertThatThrownBy(() -> actors.report(SOURCE, "psap"))
                .isInstanceOfSatisfying(
                        BadActorException.class, e -> assertThat(e.status()).isEqualTo(454));
        assertThat(actors.find(SOURCE)).isEmpty();
    }

    @Test
    void theListIsBounded() {
        IntStream.range(0, BadActors.CAPACITY)
                .forEach(n -> rows.put("s" + n, new BadActor("s" + n, "psap", now, now.plusSeconds(1))));
        assertThatThrownBy(() -> started().report(SOURCE, "psap")).hasMessageContaining("10000 sources");
    }
}
