package org.beacon112.cli.chat.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.MessageType;
import org.jspecify.annotations.Nullable;

/**
 * Sends the caller's messages one at a time, so that they keep their order, and each until it has an answer. Heartbeats
 * and generic messages go beside them, and never hold up a text.
 */
final class Outbox {
    private static final Set<Integer> TEMPORARY_FAILURES = Set.of(408, 480, 500, 502, 503, 504);
    private static final int MAX_SIGNALS = 100;
    private static final int SIGNAL_ATTEMPTS = 3;

    interface Owner {
        boolean maySend(Outgoing message);

        /**
         * Whether the message stays first in the queue, to be sent again.
         *
         * @param moved whether the chat has left the PSAP that it was sent to
         */
        boolean keeps(Outgoing message, SipMessage response, boolean moved);

        void answered(Outgoing message, SipMessage response);
    }

    private final Deque<Outgoing> queue = new ArrayDeque<>();
    private final Deque<Outgoing> signals = new ArrayDeque<>();
    private final Link link;
    private final Requests requests;
    private final Timing timing;
    private final Owner owner;
    private final Transaction queued;
    private final Transaction heartbeat;
    private final Transaction signal;

    private @Nullable String via;
    private int moves;
    private int signalAttempts;

    Outbox(Link link, Requests requests, Loop loop, Timing timing, Owner owner) {
        this.link = link;
        this.requests = requests;
        this.timing = timing;
        this.owner = owner;
        queued = new Transaction(loop);
        heartbeat = new Transaction(loop);
        signal = new Transaction(loop);
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    boolean hasSignals() {
        return !signals.isEmpty();
    }

    void add(Outgoing message) {
        queue.add(message);
        sendNext();
    }

    /** False if too many wait. */
    boolean addSignal(Outgoing generic) {
        boolean added = signals.size() < MAX_SIGNALS && signals.add(generic);
        sendNext();
        return added;
    }

    /** Drops the typing indications that have not left. */
    void dropTyping() {
        signals.removeIf(waiting -> waiting.isTyping() && !waiting.equals(signal.message));
    }

    /** Answers to what was sent so far are the former PSAP's. */
    void moved() {
        moves++;
    }

    /** Puts a new start first. What has no answer yet follows it as new messages. */
    void restart(Outgoing start) {
        moved();
        queue.removeIf(message -> message.type.isStart());
        queue.forEach(Outgoing::unstamp);
        queue.addFirst(start);
        signals.removeIf(waiting -> waiting.isTyping()
                || DeliveryStatus.isDeclared(waiting.content.files().get(0)));
        queued.end();
        signal.end();
        sendNext();
    }

    /** Empties the queue, and returns what had no answer. */
    List<Outgoing> abandon() {
        List<Outgoing> unanswered = List.copyOf(queue);
        queue.clear();
        signals.clear();
        queued.end();
        signal.end();
        return unanswered;
    }

    void connected(String newVia, boolean heartbeatFirst) {
        via = newVia;
        if (heartbeatFirst) {
            sendHeartbeat();
        }
        sendNext();
    }

    void disconnected() {
        via = null;
        if (signal.message != null) {
            signalFailed();
        }
        queued.end();
        heartbeat.end();
        signal.end();
    }

    /** Is not sent again: the next one replaces it. */
    void sendHeartbeat() {
        heartbeat.begin(Outgoing.heartbeat(null));
    }

    void sendNext() {
        if (!queue.isEmpty() && owner.maySend(queue.element())) {
            queued.begin(queue.element());
        }
        if (!signals.isEmpty() && owner.maySend(signals.element())) {
            signal.begin(signals.element());
        }
    }

    void onResponse(SipMessage response) {
        int status = response.status();
        if (heartbeat.endsWith(response)) {
            if (heartbeat.sentAfterMoves == moves) {
                owner.answered(Outgoing.heartbeat(null), response);
            }
        } else if (queued.endsWith(response)) {
            // A start that follows a redirect has another way to go.
            if (TEMPORARY_FAILURES.contains(status) && queue.element().type != MessageType.START_REDIRECT) {
                queued.pause();
            } else if (!owner.keeps(queue.element(), response, queued.sentAfterMoves != moves)) {
                owner.answered(queue.remove(), response);
            }
        } else if (signal.endsWith(response)) {
            Outgoing sent = signals.element();
            if (!TEMPORARY_FAILURES.contains(status)) {
                signals.remove();
                signalAttempts = 0;
                owner.answered(sent, response);
            } else if (signalFailed()) {
                owner.answered(sent, response);
            } else {
                signal.pause();
            }
        }
        sendNext();
    }

    /** Whether it was given up. */
    private boolean signalFailed() {
        if (++signalAttempts < SIGNAL_ATTEMPTS) {
            return false;
        }
        signals.remove();
        signalAttempts = 0;
        return true;
    }

    /** A request that awaits its final response. */
    private final class Transaction {
        private final Alarm timeout;
        private final Alarm pause;

        private @Nullable Outgoing message;
        private String branch = "";
        private int sentAfterMoves;

        Transaction(Loop loop) {
            timeout = new Alarm(loop);
            pause = new Alarm(loop);
        }

        void begin(Outgoing next) {
            if (via != null && message == null && !pause.isSet()) {
                SipMessage request = requests.write(next, via);
                message = next;
                branch = request.branch();
                sentAfterMoves = moves;
                timeout.set(timing.answer(), () -> link.drop("a message got no answer"));
                link.send(request);
            }
        }

        boolean endsWith(SipMessage response) {
            boolean ends = message != null
                    && response.status() >= 200
                    && response.branch().equals(branch);
            if (ends) {
                end();
            }
            return ends;
        }

        void pause() {
            pause.set(timing.retry(), Outbox.this::sendNext);
        }

        void end() {
            message = null;
            timeout.cancel();
            pause.cancel();
        }
    }
}
