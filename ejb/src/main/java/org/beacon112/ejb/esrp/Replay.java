package org.beacon112.ejb.esrp;

import java.time.Instant;
import java.util.List;

/**
 * What a draft would have done with logged calls.
 *
 * @param calls those that were replayed
 * @param changed those that would have gone elsewhere
 * @param uncertain those for which the draft asks something that the log does not hold
 * @param complete false if older calls were left for lack of time, or beyond the limit
 * @param moves the most frequent first
 * @param changes the newest {@value Replayer#MAX_LISTED}
 */
public record Replay(int calls, int changed, int uncertain, boolean complete, List<Move> moves, List<Change> changes) {
    /** Stands for a destination where a rule refuses the call. */
    public static final String BUSY = "(busy)";

    /** The same where the draft no longer lists the administrative number, so that the border would refuse the call. */
    public static final String UNLISTED = "(unlisted)";

    public record Move(String from, String to, int calls) {}

    /**
     * @param live where the live policy and boundaries would send it; where that is {@code to}, the draft is not the cause
     * @param assumed what the log does not hold, and was taken to be as usual
     */
    public record Change(
            String callId, Instant at, String from, String to, String live, String explanation, List<String> assumed) {}
}
