package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Generic messages both ways: receipts (6.2.9), typing (RFC 3994) and the application's own (6.2.8). */
final class Signals {
    /** Receipts are gathered for so long, and then share a message. */
    private static final Duration GATHER = Duration.ofSeconds(1);
    /** RFC 3994, 3.2. */
    private static final Duration IDLE_AFTER = Duration.ofSeconds(15);

    private static final Duration REFRESH = Duration.ofSeconds(60);
    /** Longer than {@link #REFRESH} and {@link #IDLE_AFTER} together. */
    private static final Duration ANNOUNCED_REFRESH = Duration.ofSeconds(90);

    private static final int MAX_RECEIPTS = 1000;

    private final Outbox outbox;
    private final Transcript transcript;
    private final Consumer<ChatEvent> events;
    /** Of the present PSAP's in-chat messages, by id. */
    private final Map<Integer, DeliveryStatus> told = new LinkedHashMap<>();

    private final Map<Integer, DeliveryStatus> gathered = new TreeMap<>();
    private final Alarm gathering;
    private final Alarm idle;
    private final Alarm fresh;
    private final Alarm psapTyping;

    private boolean psapSendsSignals;
    private boolean typingRefused;

    Signals(Outbox outbox, Transcript transcript, Loop loop, Consumer<ChatEvent> events) {
        this.outbox = outbox;
        this.transcript = transcript;
        this.events = events;
        gathering = new Alarm(loop);
        idle = new Alarm(loop);
        fresh = new Alarm(loop);
        psapTyping = new Alarm(loop);
    }

    void send(Part body) {
        if (!outbox.addSignal(Outgoing.generic(body))) {
            events.accept(new ChatEvent.GenericRefused(body.mediaType(), "too many are waiting"));
        }
    }

    void acknowledge(int id, DeliveryStatus status) {
        DeliveryStatus before = told.get(id);
        if (before != null && status.compareTo(before) > 0) {
            told.put(id, status);
            gathered.put(id, status);
            gathering.set(GATHER, this::sendReceipts);
        }
    }

    /** Before the stop: the last receipts, for a PSAP that is known to care for them. */
    void flush() {
        if (psapSendsSignals) {
            sendReceipts();
        }
    }

    void typing(boolean active) {
        boolean wasActive = idle.isSet();
        idle.cancel();
        if (active) {
            idle.set(IDLE_AFTER, () -> announce(false));
        }
        if (active ? !fresh.isSet() : wasActive) {
            announce(active);
        }
    }

    /** A text ends the typing, and says so by itself. */
    void textSent() {
        idle.cancel();
        fresh.cancel();
        outbox.dropTyping();
    }

    void answered(Outgoing signal, SipMessage response) {
        Part body = signal.content.files().get(0);
        if (signal.isTyping()) {
            typingRefused |= response.status() == 415; // RFC 3994, 4
        } else if (response.status() >= 300 && !DeliveryStatus.isDeclared(body)) {
            events.accept(
                    new ChatEvent.GenericRefused(body.mediaType(), "the answer was " + response.statusAndReason()));
        }
    }

    /** Another PSAP has the chat, and counts from one again. */
    void restart() {
        told.clear();
        gathered.clear();
        typingRefused = false;
    }

    void receive(Incoming message) {
        psapSendsSignals |= !message.signals().isEmpty();
        if (message.isForPerson()) {
            psapTypes(null);
        }
        if (message.type() == MessageType.IN_CHAT && message.id() > 0) {
            told.put(message.id(), DeliveryStatus.SENT);
            if (told.size() > MAX_RECEIPTS) {
                told.remove(told.keySet().iterator().next());
            }
        }
        message.signals().forEach(this::receive);
    }

    /** JSON that does not read as receipts is the application's own. */
    private void receive(Part part) {
        if (part.mediaType().equals(IsComposing.MEDIA_TYPE)) {
            IsComposing typing = IsComposing.read(part);
            psapTypes(typing.active() ? typing.refresh() : null);
            return;
        }
        receipts(part)
                .ifPresentOrElse(
                        statuses -> statuses.forEach(
                                (id, status) -> transcript.receipt(id, status).ifPresent(events)),
                        () -> events.accept(new ChatEvent.Generic(part)));
    }

    private static Optional<Map<Integer, DeliveryStatus>> receipts(Part part) {
        try {
            return part.mediaType().equals("application/json")
                    ? Optional.of(DeliveryStatus.read(part))
                    : Optional.empty();
        } catch (BadJsonException e) {
            return Optional.empty();
        }
    }

    /** @param refresh null if it has stopped */
    private void psapTypes(@Nullable Duration refresh) {
        if (psapTyping.isSet() != (refresh != null)) {
            events.accept(new ChatEvent.Typing(refresh != null));
        }
        psapTyping.cancel();
        if (refresh != null) {
            psapTyping.set(refresh, () -> events.accept(new ChatEvent.Typing(false)));
        }
    }

    private void announce(boolean active) {
        fresh.cancel();
        if (active) {
            fresh.set(REFRESH, () -> {});
        }
        outbox.dropTyping();
        if (!typingRefused) {
            outbox.addSignal(Outgoing.generic(new IsComposing(active, ANNOUNCED_REFRESH).write()));
        }
    }

    private void sendReceipts() {
        gathering.cancel();
        if (!gathered.isEmpty() && outbox.addSignal(Outgoing.generic(DeliveryStatus.write(gathered)))) {
            gathered.clear();
        }
    }
}
