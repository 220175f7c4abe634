package org.beacon112.ejb.psap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Contact;
import org.beacon112.persistence.psap.Conversation.Handling;
import org.beacon112.persistence.psap.Conversation.Presence;
import org.beacon112.persistence.psap.Conversation.Tally;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.sip.Caller;
import org.jspecify.annotations.Nullable;

/** A change to a conversation in the making. Nothing takes effect until it is durable. */
final class Draft {
    private static final int PREVIEW_LENGTH = 120;

    private final Conversation before;
    private final Instant now;
    private final List<Message> added = new ArrayList<>();
    private final List<Message.Out> redelivered = new ArrayList<>();
    private final List<Fix> fixes = new ArrayList<>();
    private Contact contact;
    private Handling handling;
    private int received;
    private int sent;
    private int undelivered;
    private @Nullable String preview;
    private @Nullable Fix lastFix;

    Draft(Conversation before, Instant now) {
        this.before = before;
        this.now = now;
        contact = before.contact();
        handling = before.handling();
        received = before.tally().received();
        sent = before.tally().sent();
        undelivered = before.tally().undelivered();
        preview = before.tally().preview();
        lastFix = before.tally().lastFix();
    }

    void heard(Caller caller, Presence presence) {
        contact = new Contact(contact.caller().movedTo(caller), presence, now);
    }

    void fellSilent() {
        contact = new Contact(contact.caller(), Presence.SILENT, contact.lastHeardAt());
    }

    /** The trail grows only when the place differs from the last. */
    void locate(Location location) {
        if (lastFix != null
                && Objects.equals(lastFix.location().shape(), location.shape())
                && Objects.equals(lastFix.location().civic(), location.civic())) {
            return;
        }
        lastFix = new Fix(Math.min(before.tally().fixes() + 1, Fix.LAST), now, location);
        fixes.add(lastFix);
    }

    void receive(Incoming message) {
        received++;
        added.add(message.entry(received + sent, now));
        if (!message.text().isEmpty()) {
            preview = message.text()
                    .codePoints()
                    .limit(PREVIEW_LENGTH)
                    .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                    .toString();
        }
    }

    void say(Message.Kind kind, String text, @Nullable String author, @Nullable String fingerprint) {
        sent++;
        added.add(
                new Message.Out(received + sent, kind, text, now, fingerprint, sent, author, Message.Delivery.PENDING));
    }

    void redeliver(Message.Out message, Message.Delivery delivery) {
        undelivered += (delivery.isTroubled() ? 1 : 0) - (message.delivery().isTroubled() ? 1 : 0);
        redelivered.add(message.with(delivery));
    }

    void answer(String taker) {
        handling = handling.answered(taker, now);
    }

    void close(Conversation.Party by) {
        handling = handling.closed(by, now);
    }

    /** False where at most the time of hearing changed, which is not worth a commit. */
    boolean needsStoring() {
        return !added.isEmpty()
                || !redelivered.isEmpty()
                || !fixes.isEmpty()
                || !handling.equals(before.handling())
                || !contact.caller().equals(before.contact().caller())
                || contact.presence() != before.contact().presence();
    }

    boolean isEmpty() {
        return !needsStoring() && contact.equals(before.contact());
    }

    Change change() {
        // Taken from the clock, so that it still grows after a restart has lost the changes that were not stored.
        long version = Math.max(before.version() + 1, now.toEpochMilli());
        int fixCount = fixes.isEmpty() ? before.tally().fixes() : fixes.get(0).seq();
        Tally tally = new Tally(received, sent, undelivered, fixCount, preview, lastFix);
        return new Change(
                new Conversation(before.id(), version, before.origin(), contact, handling, tally),
                List.copyOf(added),
                List.copyOf(redelivered),
                List.copyOf(fixes));
    }
}
