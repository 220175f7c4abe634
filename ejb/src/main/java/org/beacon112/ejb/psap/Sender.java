package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PsapKeys;

/** Sends what a conversation owes its caller: messages, receipts, typing and heartbeats. Not thread-safe. */
final class Sender {
    private static final int MAX_RECEIPTS = 1000;
    private static final Duration BURST = Duration.ofSeconds(1);
    private static final int RECEIPTS_A_BURST = 4;

    private final ChatContext context;
    private final CallerLink link;
    private final Executor inTurn;
    private final Consumer<ReturnPath> disowned;
    private final Outbox outbox = new Outbox();
    private final TreeMap<Integer, DeliveryStatus> receipts = new TreeMap<>();

    /** The Message Identifiers of the caller's texts that no call taker has seen, by their place in the transcript. */
    private final TreeMap<Integer, Integer> unread = new TreeMap<>();

    private Instant receiptsDue = Instant.MIN;
    private Instant burstEnds = Instant.MIN;
    private int toldInBurst;
    private Instant lastHeartbeat;
    private boolean callerComposes;

    /**
     * @param inTurn runs what a response brings about, in the conversation's turn
     * @param disowned gets the way on which a message was answered with 410
     */
    Sender(ChatContext context, CallerLink link, Executor inTurn, Consumer<ReturnPath> disowned) {
        this.disowned = disowned;
        this.context = context;
        this.link = link;
        this.inTurn = inTurn;
        lastHeartbeat = context.now();
    }

    Outbox outbox() {
        return outbox;
    }

    void stored(Change change) {
        for (Message message : change.added()) {
            if (message instanceof Message.Out out) {
                outbox.stored(out);
            } else if (message instanceof Message.In in
                    && in.kind() == Message.Kind.TEXT
                    && takesGeneric(change.conversation())) {
                Incoming.number(in.messageId()).ifPresent(id -> {
                    unread.put(in.seq(), id);
                    owe(id, DeliveryStatus.DELIVERED);
                });
            }
        }
        change.redelivered().forEach(outbox::stored);
        change.receipts().forEach((id, status) -> {
            if (status != DeliveryStatus.SENT) {
                outbox.acknowledged(id);
            }
        });
        Map<Integer, Integer> seen =
                unread.headMap(change.conversation().tally().extent().readUpTo(), true);
        seen.values().forEach(id -> owe(id, DeliveryStatus.READ));
        seen.clear();
    }

    /** RFC 3994, 3.2: a plain client gets the indication only once it has sent one. */
    void callerComposes() {
        callerComposes = true;
    }

    void typing(Conversation conversation, boolean active) {
        if (outbox.isEmpty()
                && (takesGeneric(conversation) || (callerComposes && conversation.channel() != Channel.CHAT))) {
            Part indication = new IsComposing(active, Duration.ofSeconds(60)).write();
            send(new Envelopes(context, conversation).of(MessageType.GENERIC, List.of(indication)), status -> {});
        }
    }

    void sendDue(Conversation conversation) {
        Instant now = context.now();
        Envelopes envelopes = new Envelopes(context, conversation);
        // A later id could pass at the transferor for the first message of its next attempt.
        outbox.next(now, conversation.isArriving()).ifPresent(attempt -> {
            IntConsumer result = status -> outbox.answered(attempt, status, context.now());
            if (conversation.channel() == Channel.PEMEA) {
                context.rooms()
                        .send(conversation, attempt.message(), status -> inTurn.execute(() -> result.accept(status)));
            } else {
                send(envelopes.of(attempt.message()), result);
            }
        });
        if (conversation.state() == State.CLOSED || conversation.isLeaving() || !outbox.isEmpty()) {
            return;
        }
        if (!receipts.isEmpty() && !now.isBefore(receiptsDue) && mayTell(now)) {
            sendReceipts(envelopes, now);
        }
        if (conversation.channel() == Channel.CHAT && !now.isBefore(lastHeartbeat.plus(interval()))) {
            lastHeartbeat = now;
            send(envelopes.of(MessageType.HEARTBEAT, List.of()), status -> {});
        }
    }

    /** A stream of texts gets a receipt for several at once, and not a request back for each. */
    private boolean mayTell(Instant now) {
        if (!now.isBefore(burstEnds)) {
            burstEnds = now.plus(BURST);
            toldInBurst = 0;
        }
        return toldInBurst++ < RECEIPTS_A_BURST;
    }

    /** As 452, which an app that knows no receipts takes for a heartbeat. */
    private void sendReceipts(Envelopes envelopes, Instant now) {
        Map<Integer, DeliveryStatus> told = new TreeMap<>(receipts);
        receiptsDue = now.plus(interval());
        send(envelopes.of(MessageType.HEARTBEAT_GENERIC, List.of(DeliveryStatus.write(told))), status -> {
            if (status < 300 || Outbox.isFinal(status)) {
                told.forEach(receipts::remove);
                receiptsDue = Instant.MIN;
            }
        });
    }

    private void send(CallerLink.Outgoing message, IntConsumer result) {
        link.send(
                message,
                status -> inTurn.execute(() -> {
                    if (status == Receipt.NOT_YOURS.status()) {
                        disowned.accept(message.to().path());
                    }
                    result.accept(status);
                }));
    }

    private void owe(int messageId, DeliveryStatus status) {
        receipts.merge(messageId, status, DeliveryStatus::furthest);
        if (receipts.size() > MAX_RECEIPTS) {
            receipts.pollFirstEntry();
        }
    }

    private boolean takesGeneric(Conversation conversation) {
        return Envelopes.isStandard(conversation) && context.settings().get(PsapKeys.RECEIPTS);
    }

    private Duration interval() {
        return context.settings().get(Keys.HEARTBEAT_INTERVAL);
    }
}
