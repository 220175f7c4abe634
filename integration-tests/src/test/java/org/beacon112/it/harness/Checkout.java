package org.beacon112.it.harness;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Places in the checkout under test. */
public final class Checkout {
    public static final Path ROOT = Path.of(System.getProperty("beacon112.root"));
    public static final Path HOME = ROOT.resolve(".build/beacon112");

    private static final Path SCRATCH = ROOT.resolve("integration-tests/target/scratch");

    private Checkout() {}

    /** A new directory that stays after the run, for a look at its logs. */
    public static Path scratch(String name) {
        try {
            return Files.createTempDirectory(Files.createDirectories(SCRATCH), name + "-");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reference material beside the checkout. The test is skipped, and says so, where it is absent. */
    public static Path shared(String name) {
        Path path = ROOT.resolveSibling("shared").resolve(name);
        assumeTrue(Files.exists(path), () -> "../shared/" + name + " is absent");
        return path;
    }
}
