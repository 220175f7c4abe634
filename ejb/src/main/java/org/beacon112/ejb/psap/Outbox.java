package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Message.Delivery;
import org.jspecify.annotations.Nullable;

/** A conversation's undelivered messages: sent in order, and again until the caller has them. Not thread-safe. */
final class Outbox {
    /** An unanswered message is shown as such after this, and no longer holds up the next. */
    static final Duration OVERDUE = Duration.ofSeconds(3);

    private static final int MAX_BACKOFF_SECONDS = 8;

    /** The statuses that say the message itself is unacceptable, so that sending it again cannot help. */
    private static final Set<Integer> FINAL_REFUSALS = Set.of(400, 405, 413, 415, 488, 513, 603, 606);

    private static final int MAX_REJECTIONS = 3;

    /** One sending of one message. */
    static final class Attempt {
        private final Message.Out message;
        private final Instant at;

        private Attempt(Message.Out message, Instant at) {
            this.message = message;
            this.at = at;
        }

        Message.Out message() {
            return message;
        }
    }

    private static final class Entry {
        private Message.Out stored;
        private Delivery delivery;
        private @Nullable Attempt underWay;
        private Instant notBefore = Instant.MIN;
        private int failures;
        private boolean withdrawn;
        private boolean callerHeard;
        private int rejections;
        private boolean letsPass;

        Entry(Message.Out stored) {
            this.stored = stored;
            this.delivery = stored.delivery();
        }
    }

    private final SortedMap<Integer, Entry> entries = new TreeMap<>();

    static boolean isFinal(int status) {
        return FINAL_REFUSALS.contains(status);
    }

    /** Takes note of a message as it is now stored. */
    void stored(Message.Out message) {
        if (message.delivery().isOpen()) {
            entries.computeIfAbsent(message.seq(), seq -> new Entry(message)).stored = message;
        } else {
            entries.remove(message.seq());
        }
    }

    boolean isEmpty() {
        return entries.isEmpty();
    }

    /** The state of the newest message of that kind that is not settled in the database. */
    Optional<Delivery> delivery(Message.Kind kind) {
        Delivery newest = null;
        for (Entry entry : entries.values()) {
            newest = entry.stored.kind() == kind ? entry.delivery : newest;
        }
        return Optional.ofNullable(newest);
    }

    /** They are not sent again. */
    void withdraw(Predicate<Message.Out> which) {
        entries.values().stream().filter(entry -> which.test(entry.stored)).forEach(entry -> entry.withdrawn = true);
    }

    /**
     * The message to send now, if any. Nothing overtakes one that stalls the app, which would else stay stalled.
     *
     * @param strictly whether nothing may overtake any other either
     */
    Optional<Attempt> next(Instant now, boolean strictly) {
        for (Entry entry : entries.values()) {
            if (entry.withdrawn && entry.underWay == null && entry.delivery.isOpen()) {
                entry.delivery = Delivery.FAILED;
            }
            if (!entry.delivery.isOpen()
                    || (isOverdue(entry, now)
                            && !strictly
                            && !entry.stored.kind().stalls())) {
                continue;
            }
            if (entry.underWay == null && !now.isBefore(entry.notBefore)) {
                entry.underWay = new Attempt(entry.stored, now);
                return Optional.of(entry.underWay);
            }
            if (!entry.letsPass) {
                break;
            }
        }
        return Optional.empty();
    }

    void answered(Attempt attempt, int status, Instant now) {
        Entry entry = entries.get(attempt.message.seq());
        if (entry == null || !entry.delivery.isOpen()) {
            return;
        }
        if (status < 300) {
            entry.delivery = Delivery.DELIVERED;
        } else if (attempt.equals(entry.underWay)) {
            // An app that has missed the 266 refuses the 265 for ever (TS 103 698, 6.2.6).
            if (entry.stored.kind() == Message.Kind.START_TRANSFER && status / 100 == 4 && status != 408) {
                entry.letsPass = true;
                entry.rejections += entry.callerHeard ? 1 : 0;
            }
            entry.underWay = null;
            entry.callerHeard = false;
            entry.delivery =
                    isFinal(status) || entry.rejections >= MAX_REJECTIONS ? Delivery.FAILED : Delivery.RETRYING;
            entry.notBefore = now.plusSeconds(Math.min(1L << Math.min(entry.failures++, 30), MAX_BACKOFF_SECONDS));
        }
    }

    /** A receipt has told what a lost response did not. */
    void acknowledged(int messageId) {
        entries.values().stream()
                .filter(entry -> entry.stored.messageId() == messageId)
                .forEach(entry -> entry.delivery = Delivery.DELIVERED);
    }

    /** The caller is reachable. If by a new path, what is under way on the old one may never arrive. */
    void callerHeard(boolean newPath, Instant now) {
        for (Entry entry : entries.values()) {
            entry.notBefore = Instant.MIN;
            entry.callerHeard = true;
            if (newPath && isOverdue(entry, now)) {
                entry.underWay = null;
            }
        }
    }

    /** Fails what is not under way. */
    void giveUp() {
        entries.values().stream()
                .filter(entry -> entry.delivery.isOpen() && entry.underWay == null)
                .forEach(entry -> entry.delivery = Delivery.FAILED);
    }

    /** Puts in the draft each delivery state that differs from the stored one. */
    void settle(Draft draft, Instant now, boolean paused) {
        boolean heldUp = paused;
        for (Entry entry : entries.values()) {
            if (entry.delivery == Delivery.PENDING && (isOverdue(entry, now) || (heldUp && entry.underWay == null))) {
                entry.delivery = Delivery.RETRYING;
            }
            heldUp |= entry.delivery == Delivery.RETRYING;
            if (entry.delivery != entry.stored.delivery()) {
                draft.redeliver(entry.stored, entry.delivery);
            }
        }
    }

    private static boolean isOverdue(Entry entry, Instant now) {
        return entry.underWay != null && !now.isBefore(entry.underWay.at.plus(OVERDUE));
    }
}
