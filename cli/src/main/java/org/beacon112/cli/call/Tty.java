package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;

/** The terminal on standard input, which {@code stty} makes pass on each key at once. Java alone cannot. */
final class Tty implements AutoCloseable {
    private static final int USUAL_COLUMNS = 80;

    private final String saved;
    private final boolean showsOutput = isOutputATerminal();

    private Tty(String saved) {
        this.saved = saved;
    }

    /** Absent unless input is a terminal. */
    static Optional<Tty> find() {
        return stty("-g").map(Tty::new);
    }

    void passEachKey() {
        // Where output goes elsewhere, the terminal itself must show what is typed.
        stty("-icanon", showsOutput ? "-echo" : "echo", "min", "1", "time", "0");
    }

    /** 0 if output goes elsewhere. */
    int columns() {
        if (!showsOutput) {
            return 0;
        }
        return stty("size")
                .filter(size -> size.matches("\\d+ [1-9]\\d{1,3}"))
                .map(size -> Integer.valueOf(size.substring(size.indexOf(' ') + 1)))
                .orElse(USUAL_COLUMNS);
    }

    @Override
    public void close() {
        stty(saved);
    }

    private static boolean isOutputATerminal() {
        try {
            return new ProcessBuilder("test", "-t", "1")
                            .inheritIO()
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    private static Optional<String> stty(String... arguments) {
        try {
            Process stty = new ProcessBuilder(Stream.concat(Stream.of("stty"), Stream.of(arguments))
                            .toList())
                    .redirectInput(ProcessBuilder.Redirect.INHERIT)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            String output = new String(stty.getInputStream().readAllBytes(), UTF_8).strip();
            return stty.onExit().join().exitValue() == 0 ? Optional.of(output) : Optional.empty();
        } catch (IOException e) {
            return Optional.empty();
        }
    }
}
