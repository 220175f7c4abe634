package org.beacon112.fuzz;

/** Jazzer's way in. Its one argument names the target. */
public final class Mutated {
    private static Target target;

    private Mutated() {}

    public static void fuzzerInitialize(String[] arguments) {
        target = Target.named(arguments[0]);
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        target.read(input);
    }
}
