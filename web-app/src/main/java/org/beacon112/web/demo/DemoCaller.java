package org.beacon112.web.demo;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Chat;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.Entry;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Timing;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A caller's app that lives in the node. Its chat goes over SIP to the node's own border, as any other does. */
final class DemoCaller {
    private static final Duration GRACE = Duration.ofSeconds(2);
    private static final double UNCERTAINTY_METRES = 25;

    private final Instant openedAt = Instant.now();
    private final AtomicInteger unacknowledged = new AtomicInteger();
    private final AtomicInteger replies = new AtomicInteger();
    private final Queue<ChatEvent.Received> unread = new ArrayBlockingQueue<>(100);
    private final Chat chat;
    private volatile @Nullable String callId;
    private volatile @Nullable String psap;
    private volatile boolean typing;
    private volatile ChatEvent.@Nullable Ended ended;

    DemoCaller(Settings settings, Opening opening) {
        Border border = new Border(
                settings.get(Keys.BORDER_ADDRESS).getHostAddress(), settings.port(Keys.BORDER_SIP_PORT), null);
        chat = Chat.open(border, opening, Timing.DEFAULT, this::heard);
    }

    static Location at(Position place) {
        return new Location(new Shape.Circle(place, UNCERTAINTY_METRES), null, "GPS", Instant.now(), null);
    }

    /** False where so many texts wait that the chat would block. */
    boolean say(String text) throws InterruptedException {
        if (unacknowledged.get() >= 20) {
            return false;
        }
        unacknowledged.incrementAndGet();
        chat.send(text);
        return true;
    }

    void move(Position place) {
        chat.move(at(place));
    }

    void hangUp() {
        chat.closeNow(GRACE);
    }

    /** The transcript, which counts as read from now on. */
    List<Entry> read() {
        for (ChatEvent.Received message = unread.poll(); message != null; message = unread.poll()) {
            chat.acknowledge(message, DeliveryStatus.READ);
        }
        return chat.transcript();
    }

    Duration age() {
        return Duration.between(openedAt, Instant.now());
    }

    /** How many texts have come since the greeting. */
    int replies() {
        return replies.get();
    }

    @Nullable
    String callId() {
        return callId;
    }

    /** The URI of the PSAP that has the chat. */
    @Nullable
    String psap() {
        return psap;
    }

    boolean isTakerTyping() {
        return typing;
    }

    Optional<ChatEvent.Ended> ended() {
        return Optional.ofNullable(ended);
    }

    private void heard(ChatEvent event) {
        if (event instanceof ChatEvent.Calling calling) {
            callId = calling.callId();
        } else if (event instanceof ChatEvent.Started started) {
            psap = started.psap();
        } else if (event instanceof ChatEvent.Typing signal) {
            typing = signal.active();
        } else if (event instanceof ChatEvent.Received message && message.type() == MessageType.IN_CHAT) {
            typing = false;
            replies.incrementAndGet();
            unread.offer(message);
        } else if (event instanceof ChatEvent.Delivered || event instanceof ChatEvent.Undelivered) {
            unacknowledged.decrementAndGet();
        } else if (event instanceof ChatEvent.Ended last) {
            ended = last;
        }
    }
}
