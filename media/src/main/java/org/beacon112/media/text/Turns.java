package org.beacon112.media.text;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges several authors into the one stream of a terminal that knows nothing of mixers (RFC 9071, 4.2). They take
 * turns, each under a label that no backspace can reach. A call between two has no labels.
 */
final class Turns {
    /** After punctuation, which may also stand inside a number or a name. */
    private static final long PHRASE_PAUSE_MS = 1000;

    private static final long LONG_PAUSE_MS = 10_000;
    private static final long SWITCH_AT_WORD_MS = 60_000;
    private static final long SWITCH_ANYWHERE_MS = 75_000;
    private static final String PUNCTUATION = ",.?!;。、，？！؟،";

    /** What is held back of the speaker's text, so that others get their turn while the peer is slow. */
    private static final int SENDER_BACKLOG = 200;

    private static final class Piece {
        final Author author;
        final String text;
        final boolean multiparty;
        final long at;
        int position;

        Piece(Author author, String text, boolean multiparty, long at) {
            this.author = author;
            this.text = text;
            this.multiparty = multiparty;
            this.at = at;
        }
    }

    private final TextSender sender;
    private final Deque<Piece> waiting = new ArrayDeque<>();
    private final Map<Author, Integer> backlog = new HashMap<>();

    /** The end of what the turn has put on display, to know where a backspace leaves off. */
    private final StringBuilder tail = new StringBuilder();

    private @Nullable Author speaker;
    private boolean labelled;
    private int displayCount;
    private long turnBegan;
    private long lastWritten;

    Turns(TextSender sender) {
        this.sender = sender;
    }

    /** @return false if too much of the author's text is waiting, in which case the peer sees a loss mark */
    boolean write(Author author, String text, boolean multiparty, long now) {
        int before = backlog.getOrDefault(author, 0);
        boolean fits = before <= TextSender.LONGEST_QUEUE;
        if (fits) {
            boolean fills = before + text.length() > TextSender.LONGEST_QUEUE;
            String queued = fills ? text + T140Decoder.LOSS_MARK : text;
            waiting.add(new Piece(author, queued, multiparty, now));
            backlog.merge(author, queued.length(), Integer::sum);
        }
        return fits;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    void tick(long now) {
        while (!waiting.isEmpty() && sender.waiting() < SENDER_BACKLOG) {
            Piece own = first(true);
            Piece other = first(false);
            boolean othersAreDue = other != null && (own == null || isOwedATurn(other, now));
            if (other != null && othersAreDue && maySwitch(own == null, now - Math.max(other.at, turnBegan), now)) {
                beginTurn(other, now);
                writeCharacter(other, now);
            } else if (own != null) {
                if (own.multiparty && !labelled && atLineStart()) {
                    beginTurn(own, now);
                }
                writeCharacter(own, now);
            } else {
                return;
            }
        }
    }

    /** The oldest text goes first, but a pasted page does not keep the others waiting until its end. */
    private boolean isOwedATurn(Piece other, long now) {
        return other.equals(waiting.getFirst()) || now - Math.max(other.at, turnBegan) >= LONG_PAUSE_MS;
    }

    private @Nullable Piece first(boolean ofSpeaker) {
        if (!ofSpeaker && backlog.size() == 1 && backlog.containsKey(speaker)) {
            return null;
        }
        return waiting.stream()
                .filter(piece -> piece.author.equals(speaker) == ofSpeaker)
                .findFirst()
                .orElse(null);
    }

    private boolean maySwitch(boolean speakerIsSilent, long waited, long now) {
        if (speaker == null || atLineStart() || waited >= SWITCH_ANYWHERE_MS) {
            return true;
        }
        if (Character.isWhitespace(fromEnd(1)) && (endsPhrase(fromEnd(2)) || waited >= SWITCH_AT_WORD_MS)) {
            return true;
        }
        return speakerIsSilent && now - lastWritten >= (endsPhrase(fromEnd(1)) ? PHRASE_PAUSE_MS : LONG_PAUSE_MS);
    }

    private void beginTurn(Piece piece, long now) {
        boolean inLine = speaker != null && !atLineStart();
        labelled = labelled || piece.multiparty || speaker != null;
        if (labelled) {
            sender.write(TextSender.SELF, (inLine ? "\n" : "") + piece.author.member.prefix());
        }
        speaker = piece.author;
        turnBegan = now;
        displayCount = 0;
        tail.setLength(0);
    }

    private void writeCharacter(Piece piece, long now) {
        int c = piece.text.codePointAt(piece.position);
        int length = Character.charCount(c);
        piece.position += length;
        backlog.computeIfPresent(piece.author, (author, left) -> left == length ? null : left - length);
        if (piece.position == piece.text.length()) {
            waiting.remove(piece);
        }
        lastWritten = now;
        if (c != '\b') {
            displayCount++;
            tail.appendCodePoint(c).delete(0, Math.max(0, tail.length() - Author.LONGEST_LINE));
            sender.write(TextSender.SELF, Character.toString(c));
        } else if (displayCount > 0) {
            displayCount--;
            tail.setLength(tail.isEmpty() ? 0 : tail.offsetByCodePoints(tail.length(), -1));
            sender.write(TextSender.SELF, "\b");
        } else if (labelled) {
            // 4.2.4: the wish to erase what an earlier turn wrote.
            sender.write(TextSender.SELF, "X");
        }
    }

    private boolean atLineStart() {
        return fromEnd(1) == '\n';
    }

    private char fromEnd(int places) {
        return tail.length() < places ? 0 : tail.charAt(tail.length() - places);
    }

    private static boolean endsPhrase(char c) {
        return PUNCTUATION.indexOf(c) >= 0;
    }
}
