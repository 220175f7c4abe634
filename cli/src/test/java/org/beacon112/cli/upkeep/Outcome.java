package org.beacon112.cli.upkeep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.beacon112.cli.Beacon;
import picocli.CommandLine;

/** What the command has done, in this process, with its output and errors together. */
public record Outcome(int status, String output) {
    public static Outcome of(Object... arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output);
        CommandLine command = Beacon.commandLine().setOut(writer).setErr(writer);
        int status = command.execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Outcome(status, output.toString());
    }

    public String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }

    public String failed() {
        assertThat(status).as(output).isOne();
        return output;
    }
}
