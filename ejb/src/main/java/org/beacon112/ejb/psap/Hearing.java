package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Conversation.Presence;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.settings.Keys;

/** What a caller's requests, and their absence, do to a conversation (TS 103 698, 6.2.2 to 6.2.5). Not thread-safe. */
final class Hearing {
    /** Longer than a transaction that began before a transfer can last. */
    private static final Duration PASSING_ON = Duration.ofSeconds(40);

    private final ChatContext context;
    private final Ledger ledger;
    private final Sender sender;

    /** When the caller was last heard or, if later, when this node took the conversation up. */
    private Instant quietSince;

    private Instant typingUntil = Instant.MIN;

    Hearing(ChatContext context, Ledger ledger, Sender sender) {
        this.context = context;
        this.ledger = ledger;
        this.sender = sender;
        quietSince = context.now();
    }

    /** TS 103 698, 6.1.2.10. A location that was found by a caller's identity is not told to whoever claims it. */
    String testAnswer(Incoming message) {
        return psap().name() + "\r\n" + message.request().serviceOrSos() + "\r\n"
                + message.findings().sightings().stream()
                        .filter(sighting -> sighting.origin() != Fix.Origin.IDENTITY)
                        .findFirst()
                        .map(sighting -> sighting.location().describe())
                        .orElse("No location was received.");
    }

    void whenNew(Incoming message, Draft draft) {
        Channel channel = ledger.conversation().channel();
        hear(message, draft);
        draft.learn(message.findings());
        if (message.isEntry()
                || channel == Channel.CHAT
                || (channel == Channel.PAGE && message.composing().isEmpty())) {
            enter(message, draft);
        }
        if (message.type() == MessageType.START_REDIRECT) {
            draft.transfer(redirect(message.request().headers()));
        }
        if (ledger.conversation().origin().test()) {
            if (channel != Channel.CALL) {
                draft.say(Message.Kind.STOP, testAnswer(message));
            }
            draft.close(Party.SYSTEM, null);
        } else if (message.type().isStop()) {
            draft.close(Party.CALLER, null);
        } else if (channel == Channel.CHAT || channel == Channel.PAGE) {
            draft.say(Message.Kind.START, psap().greeting());
        }
    }

    /** The draft is to be committed whatever the receipt. */
    Receipt whenOpen(Incoming message, Draft draft) {
        hear(message, draft);
        // A repeated message tells how to reach the caller now, but its location is an old one.
        if (ledger.knows(message.fingerprint())) {
            return Receipt.ACCEPTED;
        }
        draft.learn(message.findings());
        if (message.isEntry()) {
            if (ledger.isFull()) {
                return Receipt.TRANSCRIPT_FULL;
            }
            if (message.wordings().isEmpty()
                    && !draft.hasRoomFor(message.request().body().whole())) {
                return Receipt.TOO_LARGE;
            }
            enter(message, draft);
        }
        if (message.type().isStop()) {
            draft.close(Party.CALLER, null);
        } else if (message.type() == MessageType.START_REDIRECT) {
            // The app waits for a start, although the redirect has come to nothing.
            draft.say(Message.Kind.START, psap().greeting());
        }
        try {
            draft.receipts(message.receipts());
            return Receipt.ACCEPTED;
        } catch (BadJsonException e) {
            return Receipt.BAD_STATUS;
        }
    }

    /** Empty for what belongs to the new owner, and for words that crossed our stop: these open a new conversation. */
    Optional<Receipt> whenClosed(Incoming message) {
        Conversation.Outcome outcome = ledger.conversation().handling().outcome();
        if (outcome == Conversation.Outcome.TRANSFERRED
                || (outcome == Conversation.Outcome.REDIRECTED && !ledger.knows(message.fingerprint()))) {
            return Optional.empty();
        }
        if (ledger.knows(message.fingerprint()) || message.type().isStop()) {
            return Optional.of(Receipt.ACCEPTED);
        }
        boolean ofTest =
                ledger.conversation().origin().test() && message.request().service() == null;
        return (message.isEntry() || message.isAlert()) && !ofTest
                ? Optional.empty()
                : Optional.of(Receipt.CHAT_CLOSED);
    }

    /** Only LMPE has heartbeats, so only there does silence mean anything. */
    void settle(Draft draft) {
        if (ledger.conversation().channel() == Channel.CHAT
                && isQuietFor(context.settings().get(Keys.SILENT_AFTER))) {
            draft.fellSilent();
        }
        if (!context.now().isBefore(typingUntil)) {
            draft.typing(false);
        }
    }

    boolean isQuietFor(Duration time) {
        return !context.now().isBefore(quietSince.plus(time));
    }

    private void hear(Incoming message, Draft draft) {
        Caller known = ledger.conversation().contact().caller();
        Caller caller = message.request().caller();
        // What a former owner passes on would lead our replies back to it, and so to ourselves.
        if (!caller.path().isFromBorder() && mayBePassedOn()) {
            caller = new Caller(caller.uri(), caller.name(), caller.identity(), known.path());
        }
        quietSince = context.now();
        sender.outbox().callerHeard(!caller.path().equals(known.path()), quietSince);
        draft.heard(caller, message.type() == MessageType.HEARTBEAT_INACTIVE ? Presence.INACTIVE : Presence.PRESENT);
        message.composing().ifPresent(composing -> {
            sender.callerComposes();
            typingUntil = quietSince.plus(composing.refresh());
            draft.typing(composing.active());
        });
    }

    private boolean mayBePassedOn() {
        Conversation conversation = ledger.conversation();
        return conversation.transfer() != null
                && (conversation.contact().caller().path().isFromBorder()
                        || context.now()
                                .isBefore(conversation.origin().startedAt().plus(PASSING_ON)));
    }

    private void enter(Incoming message, Draft draft) {
        boolean hasRoom = draft.hasRoomFor(message.request().body().whole());
        draft.add(message.entry(draft.nextSeq(), context.now(), hasRoom));
        if (!hasRoom && !message.files().isEmpty()) {
            draft.keep(Findings.fault("Attachments were not kept, since the conversation holds 16 MB of them", null));
        }
    }

    /** The app names the PSAP that it comes from in History-Info (6.2.7). */
    private Transfer redirect(Headers headers) {
        String uri = HeaderValue.list(headers.values(HistoryInfo.HEADER)).stream()
                .map(entry -> entry.uri().split("\\?", 2)[0])
                .filter(Openings::isDiallable)
                .findFirst()
                .orElse("another PSAP");
        Transfer.Peer from =
                new Agreements(context.settings(), context.psaps()).named(uri).orElse(new Transfer.Peer(uri, uri, uri));
        return new Transfer(Transfer.Kind.REDIRECT, Transfer.Direction.IN, from, Transfer.Stage.DONE, null, null);
    }

    private LocalPsap psap() {
        return context.psaps().get(ledger.conversation().origin().psap());
    }
}
