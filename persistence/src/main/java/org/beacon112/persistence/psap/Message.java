package org.beacon112.persistence.psap;

import java.time.Instant;
import java.util.List;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** One entry of a transcript. */
public sealed interface Message {
    enum Kind {
        START,
        TEXT,
        STOP
    }

    enum Delivery {
        PENDING,
        RETRYING,
        DELIVERED,
        FAILED;

        public boolean isOpen() {
            return this == PENDING || this == RETRYING;
        }

        public boolean isTroubled() {
            return this == RETRYING || this == FAILED;
        }
    }

    /** Counts from 1 within the conversation, over both directions. */
    int seq();

    Kind kind();

    String text();

    Instant at();

    /** Equal for a message and its repetition. */
    @Nullable
    String fingerprint();

    /**
     * From the caller.
     *
     * @param date the time by the caller's clock
     * @param attachments the media types of the parts that are neither text nor location
     * @param body the whole body, kept where there are such parts; absent when a transcript is read
     */
    record In(
            int seq,
            Kind kind,
            String text,
            Instant at,
            String fingerprint,
            @Nullable String messageId,
            @Nullable Instant date,
            List<String> attachments,
            @Nullable Part body)
            implements Message {}

    /**
     * To the caller.
     *
     * @param author absent for an automatic message
     */
    record Out(
            int seq,
            Kind kind,
            String text,
            Instant at,
            @Nullable String fingerprint,
            int messageId,
            @Nullable String author,
            Delivery delivery)
            implements Message {
        public Out with(Delivery changed) {
            return new Out(seq, kind, text, at, fingerprint, messageId, author, changed);
        }
    }
}
