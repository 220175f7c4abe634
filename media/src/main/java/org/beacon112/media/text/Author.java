package org.beacon112.media.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;

/** One source of text: a party, or someone behind a party that is itself a mixer. It makes lines of what is typed. */
final class Author {
    /** In UTF-16 units. A longer line is broken. */
    static final int LONGEST_LINE = 2000;

    /** How many finished lines backspace can reach. */
    private static final int LINES_KEPT = 20;

    /** @param broken ended by its length, and not by a new line that a backspace would have to erase first */
    private record Finished(String text, boolean broken) {}

    final TextMember member;
    final long csrc;
    final T140Decoder decoder = new T140Decoder();

    private final Consumer<TextEvent> events;
    private final StringBuilder line = new StringBuilder();
    private final Deque<Finished> finished = new ArrayDeque<>();
    private String shown = "";

    Author(TextMember member, int csrc, Consumer<TextEvent> events) {
        this.member = member;
        this.csrc = Integer.toUnsignedLong(csrc);
        this.events = events;
    }

    boolean isInLine() {
        return !line.isEmpty();
    }

    void typed(String clean) {
        clean.codePoints().forEach(c -> {
            switch (c) {
                case '\n' -> finish(false);
                case '\b' -> erase();
                default -> append(c);
            }
        });
        show();
    }

    /** The backspaces and characters that turn the unfinished line into this text. */
    String keysFor(String text) {
        int same = 0;
        while (same < Math.min(line.length(), text.length()) && line.codePointAt(same) == text.codePointAt(same)) {
            same += Character.charCount(text.codePointAt(same));
        }
        return "\b".repeat(line.codePointCount(same, line.length())) + text.substring(same);
    }

    /** As much of the text as one line holds. */
    static String cut(String text) {
        if (text.length() <= LONGEST_LINE) {
            return text;
        }
        return text.substring(0, LONGEST_LINE - (Character.isLowSurrogate(text.charAt(LONGEST_LINE)) ? 1 : 0));
    }

    private void show() {
        if (!shown.contentEquals(line)) {
            shown = line.toString();
            events.accept(new TextEvent.Typing(member.id(), shown));
        }
    }

    /** Ends the line as a message, which cannot be edited, nor can what came before it. */
    void replaceLine(TextEvent.Line message) {
        line.setLength(0);
        finished.clear();
        events.accept(message);
        show();
    }

    private void append(int c) {
        if (line.length() + Character.charCount(c) > LONGEST_LINE) {
            finish(true);
        }
        line.appendCodePoint(c);
    }

    private void finish(boolean broken) {
        String text = line.toString();
        line.setLength(0);
        finished.add(new Finished(text, broken));
        if (finished.size() > LINES_KEPT) {
            finished.removeFirst();
        }
        if (!text.isBlank()) {
            events.accept(new TextEvent.Line(member.id(), text, TextEvent.Medium.RTT));
        }
    }

    private void erase() {
        if (!line.isEmpty()) {
            line.setLength(line.offsetByCodePoints(line.length(), -1));
            return;
        }
        Finished previous = finished.pollLast();
        if (previous == null) {
            return;
        }
        line.append(previous.text());
        if (!previous.text().isBlank()) {
            events.accept(new TextEvent.Reopened(member.id(), previous.text()));
        }
        if (previous.broken()) {
            erase();
        }
    }
}
