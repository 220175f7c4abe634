package org.beacon112.web.demo;

import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.protocol.location.Position;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Simulated callers. They answer what a call taker writes, walk about, and give up when nobody comes. */
@ApplicationScoped
class Traffic {
    static final int MAX_OPEN = 9;
    static final Duration RUN_TIME = Duration.ofMinutes(15);

    /** One for each of the demo's PSAPs, so that every desk has work at once. */
    private static final int AT_ONCE = 3;

    private static final int SECONDS_BETWEEN_CALLERS = 10;
    private static final int SECONDS_BETWEEN_STEPS = 8;
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final Duration LONGEST = Duration.ofMinutes(10);
    private static final double STEP_DEGREES = 0.000_25;

    /** Every fifth caller has no location at first, and so takes the default route. */
    private static final int UNLOCATED = 5;

    /** Numbers come round again, so that some callers have called before. */
    private static final int NUMBERS = 7;

    private static final class Actor {
        private final DemoCaller caller;
        private final Scene scene;
        private Position place;
        private int said;
        private int seconds;

        Actor(DemoCaller caller, Scene scene, Position place) {
            this.caller = caller;
            this.scene = scene;
            this.place = place;
        }
    }

    private final List<Actor> actors = new ArrayList<>();
    private final Random random = new Random();

    @Inject
    private Settings settings;

    @Resource
    private ManagedScheduledExecutorService timers;

    private @Nullable ScheduledFuture<?> ticking;
    private Instant until = Instant.MIN;
    private int callers;
    private int seconds;

    /** When it stops by itself; empty while it is off. */
    synchronized Optional<Instant> until() {
        return ticking == null ? Optional.empty() : Optional.of(until);
    }

    synchronized void start() {
        until = Instant.now().plus(RUN_TIME);
        if (ticking == null) {
            seconds = 0;
            callers = 0;
            while (actors.size() < AT_ONCE) {
                actors.add(next());
            }
            ticking = timers.scheduleWithFixedDelay(this::tick, 1, 1, TimeUnit.SECONDS);
        }
    }

    @PreDestroy
    synchronized void stop() {
        if (ticking != null) {
            ticking.cancel(false);
            ticking = null;
        }
        actors.forEach(actor -> actor.caller.hangUp());
        actors.clear();
    }

    private synchronized void tick() {
        if (ticking == null || Instant.now().isAfter(until)) {
            stop();
            return;
        }
        actors.removeIf(actor -> actor.caller.ended().isPresent());
        try {
            for (Actor actor : actors) {
                act(actor);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (++seconds % SECONDS_BETWEEN_CALLERS == 0 && actors.size() < MAX_OPEN) {
            actors.add(next());
        }
    }

    private void act(Actor actor) throws InterruptedException {
        DemoCaller caller = actor.caller;
        caller.read();
        if (caller.age().compareTo(caller.replies() == 0 ? PATIENCE : LONGEST) > 0) {
            caller.hangUp();
        } else if (actor.said < Math.min(caller.replies(), actor.scene.lines().size() - 1)) {
            caller.say(actor.scene.lines().get(++actor.said));
        } else if (++actor.seconds % SECONDS_BETWEEN_STEPS == 0) {
            actor.place = near(actor.place, STEP_DEGREES);
            caller.move(actor.place);
        }
    }

    private Actor next() {
        int index = callers++;
        int number = index % NUMBERS + 1;
        Scene scene = Scene.ALL.get(index % Scene.ALL.size());
        Position place = near(Town.ALL.get(index % Town.ALL.size()).position(), 20 * STEP_DEGREES);
        Opening opening = new Opening(
                new Caller("sip:caller-" + number + "@simulated.invalid", "Simulated caller " + number),
                scene.service(),
                callers % UNLOCATED == 0 ? null : DemoCaller.at(place),
                scene.lines().get(0),
                List.of(scene.language()));
        return new Actor(new DemoCaller(settings, opening), scene, place);
    }

    private Position near(Position place, double degrees) {
        return new Position(
                place.lat() + random.nextDouble(-degrees, degrees), place.lon() + random.nextDouble(-degrees, degrees));
    }
}
