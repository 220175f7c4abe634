package org.beacon112.media.text;

import java.util.ArrayDeque;
import java.util.function.Consumer;
import java.util.Deque;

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
        if (!shown.contentEquals(line)) {
            shown = line.toString();
            events.accept(new TextEvent.Typing(member.id(), shown));
        }
    }

    /** A message cannot be edited, nor can what came before it. */
    void seal() {
        finished.clear();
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
