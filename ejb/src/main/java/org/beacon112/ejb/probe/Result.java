package org.beacon112.ejb.probe;

import java.time.Duration;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one probe went.
 *
 * @param detail a sentence; empty for one that passed
 * @param answerTime until the PSAP's answer; null without one
 */
public record Result(
        Outcome outcome,
        String detail,
        @Nullable String callId,
        @Nullable Duration answerTime) {
    public enum Outcome {
        PASSED,
        /** It passed at another PSAP, as a rule or the queue's state asks. */
        DIVERTED,
        /** Tests are being limited, so it shows nothing. */
        BUSY,
        FAILED,
        /** It was not sent. */
        SKIPPED;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Result unsent(Outcome outcome, String detail) {
        return new Result(outcome, detail, null, null);
    }
}
