package org.beacon112.cli.call;

import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.cli.chat.Escapes;
import org.beacon112.cli.chat.Printer;
import org.beacon112.cli.chat.app.CallEvent;
import org.beacon112.media.text.TextEvent;

/**
 * Shows a call. On a terminal the two unfinished lines stay at the bottom and change in place. Elsewhere the PSAP's
 * characters are written as they come, and a line that was corrected is written again.
 */
final class Screen extends Printer {
    static final String PSAP = "PSAP";
    static final String YOU = "You";

    private final int columns;
    private final Map<String, String> unfinished = new TreeMap<>();
    private int rowsDrawn;
    private String written = "";
    private volatile boolean incomplete;

    /** @param columns of the terminal; 0 where there is none */
    Screen(OutputStream out, OutputStream err, boolean json, int columns) {
        super(out, err, json);
        this.columns = json ? 0 : columns;
    }

    /** Whether text or sound was lost on our side. */
    boolean isIncomplete() {
        return incomplete;
    }

    void failure(String sentence) {
        incomplete = true;
        warn(sentence);
    }

    synchronized void show(CallEvent event) {
        if (event instanceof CallEvent.Calling calling) {
            record("calling", "callId", calling.callId());
            say("Call Identifier: " + calling.callId());
        } else if (event instanceof CallEvent.Ringing) {
            record("ringing");
            say("Ringing. What you type is sent when the call is answered.");
        } else if (event instanceof CallEvent.Answered answered) {
            record("answered", "psap", answered.psap());
            say("Connected to " + answered.psap() + ".");
            finished(PSAP, answered.text());
        } else if (event instanceof CallEvent.Message message) {
            finished(PSAP, message.text());
        } else if (event instanceof CallEvent.Ended ended) {
            List.copyOf(unfinished.keySet()).forEach(who -> finished(who, unfinished.getOrDefault(who, "")));
            record(
                    "ended",
                    "outcome",
                    ended.outcome().name().toLowerCase(Locale.ROOT),
                    "explanation",
                    ended.explanation());
            switch (ended.outcome()) {
                case ENDED_BY_CALLER, ENDED_BY_PSAP -> say(ended.explanation());
                case REFUSED, UNREACHABLE -> complain(ended.explanation());
            }
        }
    }

    /** @param event for JSON, whose only member is the sentence */
    synchronized void note(String event, String sentence) {
        record(event, "explanation", sentence);
        say(sentence);
    }

    /** The parties are {@link #PSAP} and {@link #YOU}. What you write shows only on a terminal. */
    synchronized void show(TextEvent event) {
        if (event.party().equals(YOU) && columns == 0) {
            return;
        }
        if (event instanceof TextEvent.Typing typing) {
            record("typing", "text", typing.line());
            unfinished.put(typing.party(), typing.line());
            draw();
        } else if (event instanceof TextEvent.Line line) {
            unfinished.remove(line.party());
            finished(line.party(), line.text());
        } else if (event instanceof TextEvent.Lost) {
            record("lost");
        } else if (event instanceof TextEvent.Undelivered undelivered) {
            failure("Some text was not sent: " + undelivered.reason() + ".");
        }
    }

    private void finished(String who, String text) {
        unfinished.remove(who, text);
        // Every line is marked, so that none can pass for the program's own.
        text.lines().forEach(line -> {
            record("message", "text", line);
            String marked = Escapes.forTerminal(who + ": " + line);
            if (!written.isEmpty() && marked.startsWith(written)) {
                out.println(marked.substring(written.length()));
                written = "";
            } else {
                say(marked);
            }
        });
    }

    @Override
    protected synchronized void say(String line) {
        clear();
        super.say(line);
        draw();
    }

    @Override
    protected synchronized void complain(String line) {
        clear();
        super.complain(line);
        draw();
    }

    private void clear() {
        if (rowsDrawn > 0) {
            out.print("\r\033[K" + "\033[A\033[K".repeat(rowsDrawn - 1));
            out.flush();
        } else if (!written.isEmpty()) {
            out.println();
        }
        rowsDrawn = 0;
        written = "";
    }

    private void draw() {
        unfinished.values().removeIf(String::isEmpty);
        if (columns > 0) {
            clear();
            List<String> rows = unfinished.entrySet().stream()
                    .map(line -> line.getKey() + ": "
                            + end(line.getValue(), columns - line.getKey().length() - 4))
                    .toList();
            out.print(String.join("\n", rows));
            rowsDrawn = rows.size();
        } else if (!json && unfinished.containsKey(PSAP)) {
            String marked = Escapes.forTerminal(PSAP + ": " + unfinished.get(PSAP));
            // Of several erasures in a row, only the outcome is written.
            if (!written.startsWith(marked)) {
                if (!marked.startsWith(written)) {
                    clear();
                }
                out.print(marked.substring(written.length()));
                written = marked;
            }
        }
        out.flush();
    }

    /** As much of the line's end as fits in one row, reckoning two columns for what may be a wide character. */
    private static String end(String line, int room) {
        String safe = Escapes.forTerminal(line);
        int start = safe.length();
        for (int used = 0; start > 0 && used < room - 1; start = safe.offsetByCodePoints(start, -1)) {
            used += safe.codePointBefore(start) < 0x1100 ? 1 : 2;
        }
        return start == 0 ? safe : "…" + safe.substring(start);
    }
}
