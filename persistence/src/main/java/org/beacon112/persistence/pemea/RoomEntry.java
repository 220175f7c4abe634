package org.beacon112.persistence.pemea;

import java.time.Instant;

/**
 * One line of a room's log.
 *
 * @param party who sent it, or to whom it went; empty for all who are connected
 * @param content the message as it was on the wire, or a note
 */
public record RoomEntry(int seq, Instant at, Kind kind, String party, String content) {
    public enum Kind {
        IN,
        OUT,
        /** A JOIN that was accepted. */
        JOINED,
        /** Went out, and is replayed to those who join later. */
        HISTORY,
        NOTE
    }
}
