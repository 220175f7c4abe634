package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.Awaitility;

/** A process that a test has started, with its standard output and error in one file. */
public final class Command implements AutoCloseable {
    private static final Duration LIMIT = Duration.ofMinutes(3);

    /** A node that lives for seconds starts sooner without the optimising compiler. */
    private static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    public record Result(int status, String output) {}

    private final Process process;
    private final Path output;

    private Command(Process process, Path output) {
        this.process = process;
        this.output = output;
    }

    public static Command start(List<String> command) throws IOException {
        return start(command, Checkout.scratch("command"));
    }

    public static Command start(List<String> command, Path directory) throws IOException {
        Path output = Files.createTempFile(directory, "output-", ".txt");
        ProcessBuilder process = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(output.toFile());
        process.environment().put("JDK_JAVA_OPTIONS", QUICK_START);
        return new Command(process.start(), output);
    }

    /** {@code ./beacon} with these arguments. */
    public static Command beacon(Object... arguments) throws IOException {
        return start(Stream.concat(Stream.of(Checkout.ROOT.resolve("beacon")), Arrays.stream(arguments))
                .map(Object::toString)
                .toList());
    }

    /** {@code ./beacon run} for that instance, not yet ready. */
    public static Command run(Instance instance, Object... more) throws IOException {
        return beacon(Stream.concat(
                        Stream.of("run", "--data", instance.data(), "--port-offset", instance.offset()),
                        Arrays.stream(more))
                .toArray());
    }

    public long pid() {
        return process.pid();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    public Command awaitReady() {
        return awaitOutput("Beacon112 ready");
    }

    public Command awaitOutput(String text) {
        Awaitility.await().atMost(LIMIT).until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(output), UTF_8)
                    .replace("NOTE: Picked up JDK_JAVA_OPTIONS: " + QUICK_START + "\n", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    public void endInput() throws IOException {
        process.getOutputStream().close();
    }

    public Result await() {
        Awaitility.await().atMost(LIMIT).until(() -> !process.isAlive());
        return new Result(process.exitValue(), output());
    }

    public ProcessHandle process() {
        return process.toHandle();
    }

    /** SIGTERM. */
    public Result stop() {
        process.toHandle().destroy();
        return await();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
