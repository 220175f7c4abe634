package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Conversation.Presence;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.Keys;

/** What a caller's requests, and their absence, do to a conversation (TS 103 698, 6.2.2 to 6.2.5). Not thread-safe. */
final class Hearing {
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
        if (message.isEntry() || channel == Channel.CHAT) {
            enter(message, draft);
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

    /** Empty for words that crossed our stop: they are not lost, but open a new conversation at the same PSAP. */
    Optional<Receipt> whenClosed(Incoming message) {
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
        if (ledger.conversation().transfer() != null
                && known.path().isFromBorder()
                && !caller.path().isFromBorder()) {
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

    private void enter(Incoming message, Draft draft) {
        boolean hasRoom = draft.hasRoomFor(message.request().body().whole());
        draft.add(message.entry(draft.nextSeq(), context.now(), hasRoom));
        if (!hasRoom && !message.files().isEmpty()) {
            draft.keep(Findings.fault("Attachments were not kept, since the conversation holds 16 MB of them", null));
        }
    }

    private LocalPsap psap() {
        return context.psaps().get(ledger.conversation().origin().psap());
    }
}
