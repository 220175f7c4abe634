package org.beacon112.protocol.stir;

import org.jspecify.annotations.Nullable;

/**
 * What came of verifying an Identity header (TS 103 479, table 12).
 *
 * @param description quotes nothing that the sender wrote
 */
public record Verification(Verdict verdict, @Nullable Reason reason, String description) {
    public static final Verification PASSED = new Verification(Verdict.PASSED, null, "");

    public static Verification notMade(String description) {
        return new Verification(Verdict.NOT_VALIDATED, null, description);
    }

    /** A certificate that cannot be had says nothing about the number. */
    public static Verification failed(Reason reason, String description) {
        return new Verification(
                reason == Reason.BAD_IDENTITY_INFO ? Verdict.NOT_VALIDATED : Verdict.FAILED, reason, description);
    }

    public boolean hasPassed() {
        return verdict == Verdict.PASSED;
    }
}
