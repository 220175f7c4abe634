package org.beacon112.persistence.outage;

import java.time.Duration;
import java.util.function.Supplier;

/** The way to the database. */
public interface Reach {
    /** Whether it is migrated, and takes writes. Never waits. */
    boolean isUp();

    /** @throws DatabaseDownException when the database is or goes down, or the patience ends */
    <T> T within(Duration patience, Supplier<T> work);
}
