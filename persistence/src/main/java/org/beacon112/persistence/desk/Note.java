package org.beacon112.persistence.desk;

import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a call taker has put on record about a conversation: a text, or how it turned out. It is never changed. */
public record Note(
        UUID id,
        UUID conversation,
        String author,
        Instant at,
        @Nullable String text,
        @Nullable Disposition disposition) {
    /** The call taker's word on the outcome. */
    public enum Disposition {
        DISPATCHED,
        ADVISED,
        REFERRED,
        DUPLICATE,
        NO_CONTACT,
        ACCIDENTAL,
        NO_EMERGENCY,
        MALICIOUS,
        EXERCISE
    }
}
