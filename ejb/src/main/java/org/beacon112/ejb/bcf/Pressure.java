package org.beacon112.ejb.bcf;

import java.time.Duration;

/** How overloaded the node is. Each level turns away more than the one before, and none a running conversation. */
public enum Pressure {
    NONE,
    /** Tests, and all that is no emergency. */
    RAISED,
    /** Also sources that have just opened several conversations. */
    HIGH,
    /** Every new conversation. */
    CRITICAL;

    /**
     * @param delay how long messages wait for their turn
     * @param fill the used share of the room for transactions
     * @param tolerated the delay at which the first level begins
     */
    public static Pressure of(Duration delay, double fill, Duration tolerated) {
        long times = delay.toNanos() / tolerated.toNanos();
        if (times >= 8 || fill >= 0.9) {
            return CRITICAL;
        }
        if (times >= 2 || fill >= 0.8) {
            return HIGH;
        }
        return times >= 1 || fill >= 0.7 ? RAISED : NONE;
    }

    boolean reaches(Pressure level) {
        return compareTo(level) >= 0;
    }
}
