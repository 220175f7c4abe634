package org.beacon112.persistence.psap;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** One entry of a transcript. */
public sealed interface Message {
    enum Kind {
        START,
        TEXT,
        STOP,
        STOP_TRANSFER,
        START_TRANSFER,
        STOP_REDIRECT,
        ALERT;

        /** Whether the caller's app waits afterwards for a start. */
        public boolean stalls() {
            return this == STOP_TRANSFER || this == STOP_REDIRECT;
        }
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

    /**
     * What a message may have beside its text.
     *
     * @param wordings the text, language by language; empty where none is declared
     * @param files within the message's body
     * @param translationOf the entry that this one translates
     */
    record Details(
            List<Wording> wordings,
            List<Attachment> files,
            @Nullable Integer translationOf) {
        public static final Details NONE = new Details(List.of(), List.of(), null);

        public Details {
            wordings = wordings.stream().anyMatch(wording -> wording.language() != null) ? wordings : List.of();
        }

        /** The first that is declared. */
        public Optional<String> language() {
            return wordings.stream()
                    .map(Wording::language)
                    .filter(Objects::nonNull)
                    .findFirst();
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

    @Nullable
    String author();

    Details details();

    /** Kept where the message has more than text and location; absent when a transcript is read. */
    @Nullable
    Part body();

    /** The same message at another place, or with another body. */
    default Message with(int seq, @Nullable Part body) {
        if (this instanceof In in) {
            return new In(
                    seq,
                    kind(),
                    text(),
                    at(),
                    in.fingerprint,
                    in.messageId,
                    in.date,
                    in.attachments,
                    body,
                    author(),
                    details());
        }
        Out out = (Out) this;
        return new Out(
                seq,
                kind(),
                text(),
                at(),
                fingerprint(),
                out.messageId,
                author(),
                out.delivery,
                out.receipt,
                details(),
                body);
    }

    /**
     * From the caller.
     *
     * @param date the time by the caller's clock
     * @param attachments the media types of the parts that are neither text nor location
     * @param author where several can write, as in a room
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
            @Nullable Part body,
            @Nullable String author,
            Details details)
            implements Message {
        public In(
                int seq,
                Kind kind,
                String text,
                Instant at,
                String fingerprint,
                @Nullable String messageId,
                @Nullable Instant date,
                List<String> attachments,
                @Nullable Part body) {
            this(seq, kind, text, at, fingerprint, messageId, date, attachments, body, null, Details.NONE);
        }
    }

    /**
     * To the caller.
     *
     * @param author absent for an automatic message
     * @param receipt the furthest that the caller's app has reported
     */
    record Out(
            int seq,
            Kind kind,
            String text,
            Instant at,
            @Nullable String fingerprint,
            int messageId,
            @Nullable String author,
            Delivery delivery,
            @Nullable DeliveryStatus receipt,
            Details details,
            @Nullable Part body)
            implements Message {
        public Out(
                int seq,
                Kind kind,
                String text,
                Instant at,
                @Nullable String fingerprint,
                int messageId,
                @Nullable String author,
                Delivery delivery) {
            this(seq, kind, text, at, fingerprint, messageId, author, delivery, null, Details.NONE, null);
        }

        public Out with(Delivery changed) {
            return new Out(seq, kind, text, at, fingerprint, messageId, author, changed, receipt, details, body);
        }

        public Out as(int otherId, @Nullable String otherFingerprint) {
            return new Out(seq, kind, text, at, otherFingerprint, otherId, author, delivery, receipt, details, body);
        }

        public List<Wording> wordings() {
            return details.wordings().isEmpty() && !text.isEmpty()
                    ? List.of(new Wording(null, text))
                    : details.wordings();
        }

        /** A 2xx counts as delivered (TS 103 698, 6.2.9). */
        public @Nullable DeliveryStatus status() {
            return delivery == Delivery.DELIVERED ? DeliveryStatus.DELIVERED.furthest(receipt) : receipt;
        }
    }
}
