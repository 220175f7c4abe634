package org.beacon112.fuzz;

import java.util.Optional;
import java.util.concurrent.Callable;

/** How a target says what must hold. Whatever else it throws is a finding too. */
public final class Contract {
    private Contract() {}

    public static void require(boolean holds, String promise) {
        if (!holds) {
            throw new AssertionError("Broken: " + promise);
        }
    }

    /** Empty if the reader refuses in the one way that it may, which names a cause. */
    public static <T> Optional<T> unlessRefused(Class<? extends Exception> refusal, Callable<T> reader)
            throws Exception {
        try {
            return Optional.of(reader.call());
        } catch (Exception e) {
            if (!refusal.isInstance(e)) {
                throw e;
            }
            require(e.getMessage() != null && !e.getMessage().isBlank(), "a refusal names its cause");
            return Optional.empty();
        }
    }
}
