package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Answers the PSAP's requests, and shows each of its messages once, with its Date on our clock. */
final class Inbox {
    private static final int REMEMBERED_MESSAGES = 1000;

    private final Set<String> shown = new LinkedHashSet<>();
    private final Link link;
    private final String callId;
    private final Handover handover;
    private final Transcript transcript;
    private final Consumer<ChatEvent> events;

    private @Nullable Duration clockDifference;

    Inbox(Link link, String callId, Handover handover, Transcript transcript, Consumer<ChatEvent> events) {
        this.link = link;
        this.callId = callId;
        this.handover = handover;
        this.transcript = transcript;
        this.events = events;
    }

    /** Returns the chat's message, if it was one and was accepted. */
    Optional<Incoming> answer(SipMessage request) {
        Part.Field allow = new Part.Field("Allow", "MESSAGE, OPTIONS");
        switch (request.method()) {
            case "MESSAGE" -> {
                Incoming message = Incoming.read(request);
                Optional<String> refusal = refusal(message);
                link.send(request.response(refusal.orElse("200 OK")));
                return refusal.isEmpty() ? Optional.of(message) : Optional.empty();
            }
            case "OPTIONS" -> link.send(request.response("200 OK", allow));
            case "ACK" -> {}
            default -> link.send(request.response("405 Method Not Allowed", allow));
        }
        return Optional.empty();
    }

    private Optional<String> refusal(Incoming message) {
        if (!callId.equalsIgnoreCase(requireNonNullElse(message.chat().callId(), callId))) {
            return Optional.of("481 Call/Transaction Does Not Exist");
        }
        if (!isRepeat(message) && handover.refuses(message)) {
            return Optional.of("480 No Transfer Is Pending");
        }
        try {
            for (Part part : message.signals()) {
                if (DeliveryStatus.isDeclared(part) && !message.isForPerson()) {
                    DeliveryStatus.read(part);
                }
            }
            return Optional.empty();
        } catch (BadJsonException e) {
            return Optional.of("400 Bad Receipt: " + e.getMessage());
        }
    }

    boolean isRepeat(Incoming message) {
        return message.fingerprint().filter(shown::contains).isPresent();
    }

    /** The next PSAP counts from one again. */
    void forgetTexts() {
        shown.removeIf(fingerprint -> fingerprint.startsWith(MessageType.IN_CHAT + " "));
    }

    void show(Incoming message) {
        message.fingerprint().ifPresent(shown::add);
        if (shown.size() > REMEMBERED_MESSAGES) {
            shown.remove(shown.iterator().next());
        }
        Instant sentAt = onOurClock(message);
        Content content = message.content();
        if (!content.isEmpty()) {
            boolean late = transcript.addReceived(content.summary(), sentAt, message.id());
            events.accept(new ChatEvent.Received(message.type(), content.text(), content, message.id(), sentAt, late));
        }
    }

    /** 6.2.2, note 3. Each PSAP has its own clock, and says so with its start. */
    private @Nullable Instant onOurClock(Incoming message) {
        Instant date = message.date();
        if (date == null) {
            return null;
        }
        if (clockDifference == null || message.type().isStart()) {
            clockDifference = Duration.between(date, Instant.now());
        }
        return date.plus(clockDifference);
    }
}
