package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.beacon112.cli.chat.app.ChatEvent.Outcome;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.SipBody;
import org.jspecify.annotations.Nullable;

/** The APP's side of session mode (6.2.2 to 6.2.5). Every method runs on the chat's loop. */
final class Session {
    private static final String STOP_TEXT = "The caller has closed the chat.";
    private static final int REMEMBERED_MESSAGES = 1000;
    private static final Set<Integer> CHAT_UNKNOWN = Set.of(404, 410, 481);

    private enum State {
        /** The start has not been acknowledged. */
        CALLING,
        /** The PSAP's own start has not come. */
        ACCEPTED,
        CHATTING,
        /** The stop has not been acknowledged. */
        STOPPING,
        ENDED
    }

    private final Border border;
    private final Link link;
    private final Timing timing;
    private final Consumer<ChatEvent> events;
    private final Requests requests;
    private final Outbox outbox;
    private final Alarm heartbeat;
    private final Alarm patience;
    private final Alarm linger;
    private final Alarm ending;
    private final Set<String> shown = new LinkedHashSet<>();

    private State state = State.CALLING;
    private long lastId;
    private boolean everConnected;
    private boolean connected;
    private @Nullable Duration closeAfter;

    Session(Border border, Opening opening, Timing timing, Link link, Loop loop, Consumer<ChatEvent> events) {
        this.border = border;
        this.link = link;
        this.timing = timing;
        this.events = events;
        requests = new Requests(opening);
        outbox = new Outbox(link, requests, loop, timing, this::maySend, this::onAnswer);
        heartbeat = new Alarm(loop);
        patience = new Alarm(loop);
        linger = new Alarm(loop);
        ending = new Alarm(loop);
    }

    void start(String text) {
        events.accept(new ChatEvent.Calling(requests.callId()));
        enqueue(new Outgoing(MessageType.START, ++lastId, text, null));
    }

    void send(String text) {
        if (state == State.STOPPING) {
            events.accept(new ChatEvent.Undelivered(text, "the chat was being closed"));
        } else {
            enqueue(new Outgoing(MessageType.IN_CHAT, ++lastId, text, null));
        }
    }

    void move(Location location) {
        enqueue(Outgoing.heartbeat(location));
    }

    void closeWhenIdle(Duration wait) {
        closeAfter = wait;
        linger.cancel();
        review();
    }

    void closeNow(Duration grace) {
        if (state != State.STOPPING) {
            abandonOutbox();
            stop();
        }
        ending.set(grace, () -> end(Outcome.UNREACHABLE, "The PSAP could not be told that the chat is closed."));
    }

    void onConnected(String via) {
        if (everConnected) {
            events.accept(new ChatEvent.Reconnected());
        }
        everConnected = true;
        connected = true;
        // The heartbeat tells the PSAP which connection now leads to the caller.
        outbox.connected(via, state == State.ACCEPTED || state == State.CHATTING);
    }

    void onDisconnected(String cause, boolean notSip) {
        outbox.disconnected();
        // A wrong address is reported at once; only a network that was there is waited for.
        if (!everConnected || (notSip && state == State.CALLING)) {
            end(Outcome.UNREACHABLE, "Cannot connect to " + border + ": " + cause + ".");
        } else if (connected) {
            connected = false;
            events.accept(new ChatEvent.Disconnected(cause));
            review();
        }
    }

    void onMessage(SipMessage message) {
        if (message.isResponse()) {
            outbox.onResponse(message);
            return;
        }
        Field allow = new Field("Allow", "MESSAGE, OPTIONS");
        switch (message.method()) {
            case "MESSAGE" -> onChatMessage(message);
            case "OPTIONS" -> link.send(message.response("200 OK", allow));
            case "ACK" -> {}
            default -> link.send(message.response("405 Method Not Allowed", allow));
        }
    }

    private void onChatMessage(SipMessage message) {
        ChatHeaders chat = ChatHeaders.read(CallInfo.of(message));
        if (chat.callId() != null && !chat.callId().equalsIgnoreCase(requests.callId())) {
            link.send(message.response("481 Call/Transaction Does Not Exist"));
            return;
        }
        link.send(message.response("200 OK"));
        MessageType type = chat.type();
        String text = SipBody.read(message, message.body()).text();
        if (isRepeat(chat, text)) {
            return;
        }
        requests.followReplyTo(message);
        boolean forPerson = !type.isHeartbeat() && !type.isGeneric();
        // Any text shows that a PSAP has the chat, even if its start was lost or is overtaking our 200.
        if (forPerson && !type.isStop() && (state == State.CALLING || state == State.ACCEPTED)) {
            chat();
        }
        if (forPerson && !text.isEmpty()) {
            events.accept(new ChatEvent.Received(type, text));
        }
        if (type.isStop()) {
            end(Outcome.CLOSED_BY_PSAP, "The PSAP has closed the chat.");
        }
    }

    private boolean isRepeat(ChatHeaders chat, String text) {
        if (shown.size() > REMEMBERED_MESSAGES) {
            shown.remove(shown.iterator().next());
        }
        // The text counts too: a PSAP that reuses an id must not lose a message by it.
        return chat.messageId() != null && !shown.add(chat.messageId() + " " + chat.type() + " " + text.hashCode());
    }

    private void onAnswer(Outgoing message, SipMessage response) {
        boolean accepted = response.status() < 300;
        String answer = response.statusAndReason();
        if (message.type() == MessageType.IN_CHAT) {
            events.accept(
                    accepted
                            ? new ChatEvent.Delivered(message.text())
                            : new ChatEvent.Undelivered(message.text(), "the answer was " + answer));
        }
        if (message.type() == MessageType.STOP) {
            end(Outcome.CLOSED_BY_CALLER, "You have closed the chat.");
        } else if (message.type() == MessageType.START && !accepted) {
            end(Outcome.REFUSED, "The chat was refused with " + answer + ".");
        } else if (message.type() == MessageType.START && state == State.CALLING) {
            state = State.ACCEPTED;
        } else if (CHAT_UNKNOWN.contains(response.status())) {
            // The PSAP's stop may be on its way, and says more.
            ending.set(
                    timing.answer(), () -> end(Outcome.REFUSED, "The PSAP no longer knows the chat (" + answer + ")."));
        }
        if (state == State.CHATTING && (!message.equals(Outgoing.heartbeat(null)) || outbox.isEmpty())) {
            patience.cancel();
        }
        review();
    }

    private void chat() {
        state = State.CHATTING;
        events.accept(new ChatEvent.Started(requests.target()));
        heartbeat.set(timing.heartbeat(), this::beat);
        patience.cancel();
        outbox.sendNext();
        review();
    }

    private void beat() {
        outbox.sendHeartbeat();
        heartbeat.set(timing.heartbeat(), this::beat);
    }

    private void stop() {
        state = State.STOPPING;
        heartbeat.cancel();
        linger.cancel();
        enqueue(new Outgoing(MessageType.STOP, ++lastId, STOP_TEXT, null));
    }

    private void end(Outcome outcome, String explanation) {
        if (state != State.ENDED) {
            state = State.ENDED;
            abandonOutbox();
            events.accept(new ChatEvent.Ended(outcome, explanation));
        }
    }

    private boolean maySend(Outgoing message) {
        return state == State.CHATTING || state == State.STOPPING || message.type() == MessageType.START;
    }

    private void enqueue(Outgoing message) {
        outbox.add(message);
        review();
    }

    /** Either the chat waits for the network, which has a limit, or it is idle, and may be due to close. */
    private void review() {
        if (state != State.CHATTING || !connected || !outbox.isEmpty()) {
            linger.cancel();
            patience.set(timing.patience(), this::giveUp);
        } else if (closeAfter != null) {
            linger.set(closeAfter, this::stop);
        }
    }

    private void giveUp() {
        String what =
                state == State.ACCEPTED && connected ? "No PSAP started the chat" : "Nothing got through to " + border;
        end(Outcome.UNREACHABLE, what + " within " + timing.patience().toSeconds() + " s.");
    }

    private void abandonOutbox() {
        for (Outgoing message : outbox.abandon()) {
            if (message.type() == MessageType.IN_CHAT) {
                events.accept(new ChatEvent.Undelivered(message.text(), "the chat ended before it was acknowledged"));
            }
        }
    }
}
