package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintStream;
import java.util.Locale;
import java.util.StringJoiner;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.ChatEvent.Outcome;

/** Prints a chat's events in UTF-8: for a person, or as JSON lines. Trouble goes to standard error either way. */
final class Display {
    private static final int EXCERPT_LENGTH = 60;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean json;
    private volatile boolean anyUndelivered;

    Display(OutputStream out, OutputStream err, boolean json) {
        this.out = new PrintStream(out, true, UTF_8);
        this.err = new PrintStream(err, true, UTF_8);
        this.json = json;
    }

    boolean anyUndelivered() {
        return anyUndelivered;
    }

    void show(ChatEvent event) {
        if (event instanceof ChatEvent.Calling calling) {
            record("calling", "callId", calling.callId());
            say("Call Identifier: " + calling.callId());
        } else if (event instanceof ChatEvent.Started started) {
            record("started", "psap", started.psap());
            say("Connected to " + started.psap() + ". Type a message, or /quit to close the chat.");
        } else if (event instanceof ChatEvent.Received received) {
            String kind = received.type().isStart() ? "start" : received.type().isStop() ? "stop" : "text";
            record("message", "kind", kind, "text", received.text());
            // Every line is marked, so that none can pass for the program's own.
            received.text().lines().forEach(line -> say("PSAP: " + line));
        } else if (event instanceof ChatEvent.Delivered delivered) {
            record("delivered", "text", delivered.text());
        } else if (event instanceof ChatEvent.Undelivered undelivered) {
            anyUndelivered = true;
            record("undelivered", "text", undelivered.text(), "cause", undelivered.cause());
            complain("\"" + excerpt(undelivered.text()) + "\" was not delivered: " + undelivered.cause() + ".");
        } else if (event instanceof ChatEvent.Disconnected disconnected) {
            record("disconnected", "cause", disconnected.cause());
            complain("The connection is lost (" + disconnected.cause() + "); trying again.");
        } else if (event instanceof ChatEvent.Reconnected) {
            record("reconnected");
            complain("Connected again.");
        } else if (event instanceof ChatEvent.Ended ended) {
            showEnd(ended);
        }
    }

    void warn(String sentence) {
        record("warning", "explanation", sentence);
        complain(sentence);
    }

    void error(String sentence) {
        record("error", "explanation", sentence);
        complain(sentence);
    }

    private void showEnd(ChatEvent.Ended ended) {
        Outcome outcome = ended.outcome();
        record("ended", "outcome", outcome.name().toLowerCase(Locale.ROOT), "explanation", ended.explanation());
        if (outcome == Outcome.CLOSED_BY_CALLER || outcome == Outcome.CLOSED_BY_PSAP) {
            say(ended.explanation());
        } else {
            complain(ended.explanation());
        }
    }

    private void say(String line) {
        if (!json) {
            out.println(Escapes.forTerminal(line));
        }
    }

    private void complain(String line) {
        err.println(Escapes.forTerminal(line));
    }

    private void record(String event, String... namesAndValues) {
        if (json) {
            StringJoiner object = new StringJoiner(",", "{", "}").add("\"event\":" + Escapes.forJson(event));
            for (int i = 0; i < namesAndValues.length; i += 2) {
                object.add(Escapes.forJson(namesAndValues[i]) + ":" + Escapes.forJson(namesAndValues[i + 1]));
            }
            out.println(object);
        }
    }

    private static String excerpt(String text) {
        return text.codePointCount(0, text.length()) <= EXCERPT_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, EXCERPT_LENGTH)) + "…";
    }
}
