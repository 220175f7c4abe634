package org.beacon112.ejb.pemea;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.pemea.RoomJson;
import org.jspecify.annotations.Nullable;

/**
 * A room's log (TS 103 756, 6.2) and history. What a turn sends is held back until the turn's entries are written.
 * Not thread-safe.
 */
final class Scribe {
    private static final Logger LOG = Logger.getLogger(Scribe.class.getName());

    /** For participants; the PSAP's own messages are never refused. */
    private static final int MAX_HISTORY = 10_000;

    private static final long MAX_HISTORY_CHARACTERS = 4_000_000;

    /** Past these, the history alone is logged. */
    private static final int MAX_ENTRIES = 100_000;

    private static final long MAX_LOG_CHARACTERS = 32_000_000;

    private final RoomContext context;
    private final Map<String, RoomJson.Sent> history = new LinkedHashMap<>();
    private final List<RoomEntry> unwritten = new ArrayList<>();
    private final List<Runnable> heldBack = new ArrayList<>();
    private @Nullable StoredRoom written;
    private int seq;
    private long historyCharacters;
    private long logCharacters;
    private long timestamp;

    Scribe(RoomContext context) {
        this.context = context;
    }

    void restore(RoomEntry entry) throws BadJsonException {
        seq = entry.seq();
        logCharacters += entry.content().length();
        if (entry.kind() == RoomEntry.Kind.HISTORY) {
            remember(RoomJson.Sent.read(entry.content()));
        }
    }

    /** Later than any before, so that {@code since} divides the history exactly. */
    long timestamp() {
        timestamp = Math.max(timestamp + 1, context.clock().millis());
        return timestamp;
    }

    boolean knows(String id) {
        return history.containsKey(id);
    }

    boolean isFull() {
        return history.size() >= MAX_HISTORY || historyCharacters >= MAX_HISTORY_CHARACTERS;
    }

    void log(RoomEntry.Kind kind, String party, String content) {
        if (kind == RoomEntry.Kind.HISTORY || (seq < MAX_ENTRIES && logCharacters < MAX_LOG_CHARACTERS)) {
            unwritten.add(new RoomEntry(++seq, context.clock().instant(), kind, party, content));
            logCharacters += content.length();
        }
    }

    void tell(Line line, String json) {
        log(RoomEntry.Kind.OUT, line.pass().party(), json);
        afterWriting(() -> line.send(json));
    }

    void announce(List<Line> lines, String json) {
        log(RoomEntry.Kind.OUT, "", json);
        afterWriting(() -> lines.forEach(line -> line.send(json)));
    }

    void publish(List<Line> lines, RoomJson.Sent message) {
        remember(message);
        log(RoomEntry.Kind.HISTORY, "", message.json());
        afterWriting(() -> lines.forEach(line -> line.send(message.json())));
    }

    void replay(Line line, long since) {
        List<RoomJson.Sent> missed = history.values().stream()
                .filter(message -> message.timestamp() > since)
                .toList();
        log(
                RoomEntry.Kind.NOTE,
                line.pass().party(),
                "The " + missed.size() + " messages after " + since + " were replayed.");
        afterWriting(() -> missed.forEach(message -> line.send(message.json())));
    }

    void afterWriting(Runnable effect) {
        heldBack.add(effect);
    }

    /**
     * Ends a turn. Should the log fail, the room talks on, since each text is durable in the transcript already; the
     * next turn writes what is left. Returns whether all is written.
     */
    boolean flush(StoredRoom room) {
        try {
            if (!room.equals(written) || !unwritten.isEmpty()) {
                context.store().accept(room, List.copyOf(unwritten));
                written = room;
                unwritten.clear();
            }
            return true;
        } catch (RuntimeException e) {
            LOG.severe("The log of room " + room.id() + " cannot be written: " + Failures.kind(e));
            return false;
        } finally {
            List<Runnable> effects = List.copyOf(heldBack);
            heldBack.clear();
            effects.forEach(Runnable::run);
        }
    }

    private void remember(RoomJson.Sent message) {
        history.put(message.id(), message);
        historyCharacters += message.json().length();
        timestamp = Math.max(timestamp, message.timestamp());
    }
}
