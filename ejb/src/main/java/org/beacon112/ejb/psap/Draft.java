package org.beacon112.ejb.psap;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Contact;
import org.beacon112.persistence.psap.Conversation.Handling;
import org.beacon112.persistence.psap.Conversation.Presence;
import org.beacon112.persistence.psap.Conversation.Tally;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.jspecify.annotations.Nullable;

/** A change to a conversation in the making. Nothing takes effect until it is durable. */
final class Draft {
    /** The bodies that one conversation may keep whole, attachments included. */
    static final int MAX_BYTES = 16 << 20;

    private static final int PREVIEW_LENGTH = 120;
    private static final int MAX_RECEIPTS = 1000;

    private final Conversation before;
    private final Instant now;
    private final Predicate<String> known;
    private final Trail trail;
    private final List<Message> added = new ArrayList<>();
    private final List<Message.Out> redelivered = new ArrayList<>();
    private final Map<String, Datum> data = new LinkedHashMap<>();
    private final Map<Integer, DeliveryStatus> receipts = new HashMap<>();
    private Contact contact;
    private Handling handling;
    private @Nullable Transfer transfer;
    private int received;
    private int sent;
    private int undelivered;
    private int lastMessageId;
    private int readUpTo;
    private long bytes;
    private @Nullable String preview;
    private long earliestVersion;
    private boolean touched;
    private boolean insisted;

    /** @param known whether a fingerprint is stored */
    Draft(Conversation before, Instant now, Map<String, Fix> sources, Predicate<String> known) {
        this.before = before;
        this.now = now;
        this.known = known;
        Tally tally = before.tally();
        trail = new Trail(tally, sources);
        contact = before.contact();
        handling = before.handling();
        transfer = before.transfer();
        received = tally.received();
        sent = tally.sent();
        undelivered = tally.undelivered();
        lastMessageId = tally.extent().lastMessageId();
        readUpTo = tally.extent().readUpTo();
        bytes = tally.extent().bytes();
        preview = tally.preview();
    }

    void heard(Caller caller, Presence presence) {
        contact = new Contact(contact.caller().movedTo(caller), presence, now, contact.language(), contact.typing());
    }

    void reachBy(ReturnPath path) {
        Caller caller = contact.caller();
        heard(new Caller(caller.uri(), caller.name(), caller.identity(), path), contact.presence());
    }

    void fellSilent() {
        contact = new Contact(contact.caller(), Presence.SILENT, contact.lastHeardAt(), contact.language(), false);
    }

    void typing(boolean typing) {
        contact = new Contact(contact.caller(), contact.presence(), contact.lastHeardAt(), contact.language(), typing);
    }

    void learn(Findings findings) {
        trail.add(findings, now);
        findings.data().forEach(this::keep);
    }

    void adopt(Fix fix) {
        trail.adopt(fix);
    }

    void insert(Fix fix, boolean use) {
        trail.insert(fix, use);
    }

    void keep(Datum datum) {
        int seq = Math.min(before.tally().extent().data() + data.size() + 1, Datum.LAST);
        if (!known.test(datum.fingerprint()) && (seq < Datum.LAST || datum.kind() != Datum.Kind.FAULT)) {
            data.putIfAbsent(datum.fingerprint(), datum.numbered(seq));
        }
    }

    boolean hasRoomFor(Part body) {
        return bytes + body.size() <= MAX_BYTES;
    }

    int nextSeq() {
        return received + sent + 1;
    }

    /** The entry must have the {@link #nextSeq}. */
    void add(Message message) {
        added.add(message);
        bytes += message.body() == null ? 0 : message.body().size();
        if (message instanceof Message.Out) {
            sent++;
            return;
        }
        received++;
        String language = message.details().language().orElse(contact.language());
        contact = new Contact(contact.caller(), contact.presence(), contact.lastHeardAt(), language, false);
        if (!message.text().isEmpty()) {
            String text = message.text();
            preview = text.codePointCount(0, text.length()) <= PREVIEW_LENGTH
                    ? text
                    : text.substring(0, text.offsetByCodePoints(0, PREVIEW_LENGTH));
        }
    }

    /** For a text that came in no MESSAGE of the caller's. */
    void receive(Message.Kind kind, Wording wording, @Nullable String author, String fingerprint) {
        if (!knows(fingerprint)) {
            Message.Details details = new Message.Details(List.of(wording), List.of(), null);
            add(new Message.In(
                    nextSeq(), kind, wording.text(), now, fingerprint, null, null, List.of(), null, author, details));
        }
    }

    /** An automatic message. */
    void say(Message.Kind kind, String text) {
        say(kind, Reply.of(text, null), null);
    }

    void say(Message.Kind kind, Reply reply, @Nullable String author) {
        add(new Message.Out(
                nextSeq(),
                kind,
                reply.text(),
                now,
                reply.fingerprint(),
                ++lastMessageId,
                author,
                Message.Delivery.PENDING,
                null,
                reply.details(),
                reply.body()));
    }

    /** For a text that has reached the caller as it was typed. */
    void said(String text, String author) {
        add(new Message.Out(
                nextSeq(), Message.Kind.TEXT, text, now, null, ++lastMessageId, author, Message.Delivery.DELIVERED));
    }

    int nextMessageId() {
        return ++lastMessageId;
    }

    boolean knows(String fingerprint) {
        return known.test(fingerprint) || added.stream().anyMatch(message -> fingerprint.equals(message.fingerprint()));
    }

    void continueAfter(int messageId) {
        lastMessageId = messageId;
    }

    void redeliver(Message.Out message, Message.Delivery delivery) {
        undelivered += (delivery.isTroubled() ? 1 : 0) - (message.delivery().isTroubled() ? 1 : 0);
        redelivered.add(message.with(delivery));
    }

    /** Those for messages that were never sent are left out. */
    void receipts(Map<Integer, DeliveryStatus> told) {
        if (told.isEmpty()) {
            return;
        }
        told.keySet().stream()
                .filter(id -> id >= 1 && id <= before.tally().extent().lastMessageId())
                .sorted(Comparator.reverseOrder())
                .limit(MAX_RECEIPTS)
                .forEach(id -> receipts.put(id, told.get(id)));
    }

    void readUpTo(int seq) {
        readUpTo = Math.max(readUpTo, Math.min(seq, received + sent));
    }

    void answer(String taker) {
        handling = handling.answered(taker, now);
    }

    void close(Conversation.Party by, Conversation.@Nullable Outcome outcome) {
        handling = handling.closed(by, now, outcome);
        typing(false);
    }

    void transfer(Transfer changed) {
        transfer = changed;
    }

    /** Gives the conversation a new version, so that desks read it again. */
    void touch() {
        touched = true;
    }

    /** Has it stored, although nothing may have changed. */
    void insist() {
        insisted = true;
    }

    /** Goes on from where another node had got to, which the database may not have seen. */
    void follow(Conversation further) {
        touched = true;
        earliestVersion = Math.max(earliestVersion, further.version() + 1);
        lastMessageId = Math.max(lastMessageId, further.tally().extent().lastMessageId());
        if (further.state().compareTo(handling.state()) > 0) {
            handling = further.handling();
        }
    }

    /** False where at most the time of hearing or the typing changed, which is not worth a commit. */
    boolean needsStoring() {
        return insisted
                || !added.isEmpty()
                || !redelivered.isEmpty()
                || !trail.added().isEmpty()
                || !data.isEmpty()
                || !receipts.isEmpty()
                || readUpTo != before.tally().extent().readUpTo()
                || !handling.equals(before.handling())
                || !Objects.equals(transfer, before.transfer())
                || !contact.caller().equals(before.contact().caller())
                || contact.presence() != before.contact().presence();
    }

    boolean isEmpty() {
        return !needsStoring() && !touched && contact.equals(before.contact());
    }

    Change change() {
        // Taken from the clock, so that it still grows after a restart has lost the changes that were not stored.
        long version = Math.max(Math.max(before.version() + 1, earliestVersion), now.toEpochMilli());
        Conversation.Extent was = before.tally().extent();
        Conversation.Extent extent = new Conversation.Extent(
                lastMessageId,
                readUpTo,
                Math.min(was.data() + data.size(), Datum.LAST),
                bytes,
                was.ecall() || data.values().stream().anyMatch(datum -> datum.kind() == Datum.Kind.MSD));
        Tally tally = new Tally(received, sent, undelivered, trail.length(), preview, trail.inUse(), extent);
        return new Change(
                new Conversation(before.id(), version, before.origin(), contact, handling, tally, transfer),
                List.copyOf(added),
                List.copyOf(redelivered),
                trail.added(),
                List.copyOf(data.values()),
                Map.copyOf(receipts));
    }
}
