package org.beacon112.protocol.stir;

import java.util.Optional;
import java.util.stream.Stream;

/** The values of {@code verstat} (TS 103 479, table 12). */
public enum Verdict {
    PASSED("TN-Validation-Passed"),
    FAILED("TN-Validation-Failed"),
    NOT_VALIDATED("No-TN-Validation");

    private final String verstat;

    Verdict(String verstat) {
        this.verstat = verstat;
    }

    public static Optional<Verdict> named(String verstat) {
        return Stream.of(values())
                .filter(verdict -> verdict.verstat.equalsIgnoreCase(verstat))
                .findFirst();
    }

    public String verstat() {
        return verstat;
    }
}
