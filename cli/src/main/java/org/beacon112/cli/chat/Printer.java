package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.StringJoiner;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.jspecify.annotations.Nullable;

/** Prints in UTF-8: for a person, or as JSON lines. Trouble goes to standard error either way. */
public class Printer {
    protected final PrintStream out;
    protected final boolean json;
    private final PrintStream err;

    protected Printer(OutputStream out, OutputStream err, boolean json) {
        this.out = new PrintStream(out, true, UTF_8);
        this.err = new PrintStream(err, true, UTF_8);
        this.json = json;
    }

    public void warn(String sentence) {
        record("warning", "explanation", sentence);
        complain(sentence);
    }

    public void error(String sentence) {
        record("error", "explanation", sentence);
        complain(sentence);
    }

    void located(Location location) {
        record("located", "location", location.describe());
        say("The LIS places you at " + location.describe() + ".");
    }

    void mapped(Mapping mapping) {
        record(
                "mapping",
                "service",
                mapping.service().value(),
                "uri",
                mapping.uri(),
                "name",
                mapping.displayName(),
                "number",
                mapping.serviceNumber());
        say("The ECRF names " + mapping.displayName() + " (" + mapping.uri() + ") for this place.");
    }

    protected void say(String line) {
        if (!json) {
            out.println(Escapes.forTerminal(line));
        }
    }

    protected void complain(String line) {
        err.println(Escapes.forTerminal(line));
    }

    /** A name whose value is null is left out. */
    protected void record(String event, @Nullable String... namesAndValues) {
        if (json) {
            StringJoiner object = new StringJoiner(",", "{", "}").add("\"event\":" + Escapes.forJson(event));
            for (int i = 0; i < namesAndValues.length; i += 2) {
                String value = namesAndValues[i + 1];
                if (value != null) {
                    object.add("\"" + namesAndValues[i] + "\":" + Escapes.forJson(value));
                }
            }
            out.println(object);
        }
    }
}
