package org.beacon112.it.faults;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import org.beacon112.it.harness.Checkout;

/** What the scenarios have measured, in the file that {@code scripts/faults} prints. */
public final class Results {
    private static final Path FILE = Checkout.ROOT.resolve("integration-tests/target/faults.txt");

    private Results() {}

    public static synchronized void note(String scenario, Object measured) {
        String line = scenario + ": " + measured + "\n";
        System.out.print(line);
        try {
            Files.writeString(FILE, line, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.2f s", time.toMillis() / 1000.0);
    }
}
