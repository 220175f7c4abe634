package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;

/**
 * One way to come by a location.
 *
 * @param locate gets the time that is left, and never blocks. It fails with {@link NoLocation} to say why it has none
 */
record Rung(RoutingStep step, Function<Duration, CompletableFuture<List<Location>>> locate) {
    /** The message is a sentence for the call taker. */
    static final class NoLocation extends RuntimeException {
        private static final long serialVersionUID = 1L;

        NoLocation(String message) {
            super(message, null, false, false);
        }
    }

    static Rung known(RoutingStep step, List<Location> locations) {
        return new Rung(step, left -> completedFuture(locations));
    }

    static Rung lacking(RoutingStep step, String why) {
        return new Rung(step, left -> CompletableFuture.failedFuture(new NoLocation(why)));
    }

    /** For when it gives no location, and nothing went wrong. */
    String absence() {
        return switch (step) {
            case ECALL_POSITION -> "The vehicle gave no position.";
            case ALERT_AREA -> "The alert has no area with coordinates.";
            case LOCATION_REFERENCE -> "The location reference leads to no location.";
            case CALLER_IDENTITY -> "The LIS has no location for the caller.";
            default -> "There is no location.";
        };
    }

    /** What its location is called in an explanation. */
    String subject() {
        return switch (step) {
            case ECALL_POSITION -> "the vehicle's position";
            case ALERT_AREA -> "the alert's area";
            case LOCATION_REFERENCE -> "the location by reference";
            case CALLER_IDENTITY -> "the LIS's location for the caller";
            case PROVIDER_DEFAULT -> "the provider's default location";
            default -> "the location";
        };
    }
}
