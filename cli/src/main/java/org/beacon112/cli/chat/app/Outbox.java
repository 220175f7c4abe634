package org.beacon112.cli.chat.app;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Sends the caller's messages one at a time, so that they keep their order, and each until it has an answer. */
final class Outbox {
    private static final Set<Integer> TEMPORARY_FAILURES = Set.of(408, 480, 500, 502, 503, 504);

    private final Deque<Outgoing> queue = new ArrayDeque<>();
    private final Link link;
    private final Requests requests;
    private final Timing timing;
    private final Predicate<Outgoing> maySend;
    private final BiConsumer<Outgoing, SipMessage> onAnswer;
    private final Transaction queued;
    private final Transaction heartbeat;
    private final Alarm pause;
    private @Nullable String via;

    Outbox(
            Link link,
            Requests requests,
            Loop loop,
            Timing timing,
            Predicate<Outgoing> maySend,
            BiConsumer<Outgoing, SipMessage> onAnswer) {
        this.link = link;
        this.requests = requests;
        this.timing = timing;
        this.maySend = maySend;
        this.onAnswer = onAnswer;
        queued = new Transaction(new Alarm(loop));
        heartbeat = new Transaction(new Alarm(loop));
        pause = new Alarm(loop);
    }

    boolean isEmpty() {
        return queue.isEmpty();
    }

    void add(Outgoing message) {
        queue.add(message);
        sendNext();
    }

    /** Empties the queue, and returns what had no answer. */
    List<Outgoing> abandon() {
        List<Outgoing> unanswered = List.copyOf(queue);
        queue.clear();
        queued.end();
        pause.cancel();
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
        queued.end();
        heartbeat.end();
    }

    /** Passes the queue, and is not sent again: the next one replaces it. */
    void sendHeartbeat() {
        heartbeat.begin(Outgoing.heartbeat(null));
    }

    void sendNext() {
        Outgoing next = queue.peek();
        if (next != null && !pause.isSet() && maySend.test(next)) {
            queued.begin(next);
        }
    }

    void onResponse(SipMessage response) {
        if (heartbeat.endsWith(response)) {
            onAnswer.accept(Outgoing.heartbeat(null), response);
        } else if (queued.endsWith(response)) {
            if (TEMPORARY_FAILURES.contains(response.status())) {
                pause.set(timing.retry(), this::sendNext);
            } else {
                onAnswer.accept(queue.remove(), response);
                sendNext();
            }
        }
    }

    /** A request that awaits its final response. */
    private final class Transaction {
        private final Alarm timeout;
        private @Nullable String branch;

        Transaction(Alarm timeout) {
            this.timeout = timeout;
        }

        void begin(Outgoing message) {
            if (via != null && branch == null) {
                SipMessage request = requests.write(message, via);
                branch = request.branch();
                timeout.set(timing.answer(), () -> link.drop("a message got no answer"));
                link.send(request);
            }
        }

        boolean endsWith(SipMessage response) {
            boolean ends = response.status() >= 200 && response.branch().equals(branch);
            if (ends) {
                end();
            }
            return ends;
        }

        void end() {
            branch = null;
            timeout.cancel();
        }
    }
}
