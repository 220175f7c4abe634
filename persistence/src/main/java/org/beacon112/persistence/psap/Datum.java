package org.beacon112.persistence.psap;

/**
 * A document about the caller, kept as it came and read again when it is shown.
 *
 * @param seq counts from 1 within the conversation
 * @param fingerprint equal for documents that say the same
 */
@SuppressWarnings("ArrayRecordComponent") // compared by the fingerprint alone
public record Datum(int seq, Kind kind, String fingerprint, byte[] content) {
    /** From here on, each new one replaces the newest. */
    public static final int LAST = 100;

    public enum Kind {
        /** RFC 7852's blocks, a vCard, or a PIDF-LO with {@code provided-by}. */
        ADDITIONAL,
        DID,
        MSD,
        ALERT,
        /** A sentence about something that was sent and could not be read or fetched. */
        FAULT,
        /** A call's media, languages and assisting services, for a callback. */
        CALL
    }

    public Datum numbered(int number) {
        return new Datum(number, kind, fingerprint, content);
    }
}
