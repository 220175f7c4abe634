package org.beacon112.ejb.probe;

import java.time.Duration;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** What probes need of a caller's app. */
public interface Dialler {
    /** @param caller the URI for From */
    record Test(
            Medium medium,
            String caller,
            ServiceUrn service,
            @Nullable Location place) {}

    /** What the caller saw. */
    sealed interface Report {
        /** The Call Identifier; null if nothing was sent. */
        @Nullable
        String callId();
    }

    /** The PSAP answered, and all that a test asks for followed. */
    record Completed(@Nullable String callId, Duration answerTime) implements Report {}

    /** @param busy whether it was refused with 486 */
    record Broken(@Nullable String callId, String cause, boolean busy) implements Report {}

    /** Goes in at the border, as any caller does. Blocks until the test has ended, for half a minute at most. */
    Report dial(Test test) throws InterruptedException;
}
