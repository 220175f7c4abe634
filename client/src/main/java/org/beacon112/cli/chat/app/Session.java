package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.cli.chat.app.ChatEvent.Outcome;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/** The APP's side of session mode (6.2.2 to 6.2.7). Every method runs on the chat's loop. */
final class Session implements Outbox.Owner {
    private static final String STOP_TEXT = "The caller has closed the chat.";
    private static final Set<Integer> CHAT_UNKNOWN = Set.of(404, 410, 481);
    private static final int MAX_REDIRECTS = 10;

    private enum State {
        /** The start has not been acknowledged. */
        CALLING,
        /** The PSAP's own start has not come. */
        ACCEPTED,
        CHATTING,
        /** The next PSAP's start has not come. */
        TRANSFERRING,
        /** The stop has not been acknowledged. */
        STOPPING,
        ENDED
    }

    final Signals signals;

    private final Border border;
    private final Opening opening;
    private final Timing timing;
    private final Transcript transcript;
    private final Consumer<ChatEvent> events;
    private final Requests requests;
    private final Outbox outbox;
    private final Inbox inbox;
    private final Handover handover = new Handover();
    private final Alarm heartbeat;
    private final Alarm patience;
    private final Alarm linger;
    private final Alarm stalled;
    /** Runs while the PSAP says that it does not know the chat. */
    private final Alarm forgotten;

    private final Alarm ending;

    private State state = State.CALLING;
    private boolean everConnected;
    private boolean connected;
    private @Nullable Duration closeAfter;

    Session(
            Border border,
            Opening opening,
            Timing timing,
            Link link,
            Loop loop,
            Transcript transcript,
            Consumer<ChatEvent> events) {
        this.border = border;
        this.opening = opening;
        this.timing = timing;
        this.transcript = transcript;
        this.events = events;
        requests = new Requests(opening);
        outbox = new Outbox(link, requests, loop, timing, this);
        inbox = new Inbox(link, requests.callId(), handover, transcript, events);
        signals = new Signals(outbox, transcript, loop, events);
        heartbeat = new Alarm(loop);
        patience = new Alarm(loop);
        linger = new Alarm(loop);
        stalled = new Alarm(loop);
        forgotten = new Alarm(loop);
        ending = new Alarm(loop);
    }

    void start() {
        events.accept(new ChatEvent.Calling(requests.callId()));
        enqueue(Outgoing.of(MessageType.START, opening.content(opening.text())));
    }

    void send(long number, Content content) {
        if (state == State.STOPPING) {
            events.accept(new ChatEvent.Undelivered(content.summary(), "the chat was being closed"));
        } else {
            signals.textSent();
            enqueue(Outgoing.inChat(number, content));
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
        outbox.connected(via, state != State.CALLING && state != State.STOPPING);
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
        inbox.answer(message).ifPresent(this::onChatMessage);
    }

    private void onChatMessage(Incoming message) {
        // A chat that comes back to a PSAP is greeted as before.
        if (inbox.isRepeat(message) && !(state == State.ACCEPTED && message.type() == MessageType.START)) {
            return;
        }
        boolean overtaken = handover.isOvertaken(message, requests.target());
        if (!overtaken && !message.type().isStop()) {
            follow(message);
        }
        signals.receive(message);
        inbox.show(message);
        if (!overtaken && message.type().isStop()) {
            onStop(message);
        }
    }

    private void follow(Incoming message) {
        String replyTo = message.replyTo();
        boolean moves = replyTo != null && !replyTo.equals(requests.target());
        if (replyTo != null && moves) {
            requests.sendTo(replyTo);
        }
        handover.arrived(message);
        // Any text shows that a PSAP has the chat, even if its start was lost or is overtaking our 200.
        boolean waiting = state == State.CALLING || state == State.ACCEPTED || state == State.TRANSFERRING;
        if (waiting ? message.isForPerson() : state == State.CHATTING && message.type() == MessageType.START_TRANSFER) {
            chat();
        } else if (moves && state == State.CHATTING) {
            outbox.moved();
            forgotten.cancel();
            outbox.sendNext();
        }
    }

    private void onStop(Incoming message) {
        if (message.type() == MessageType.STOP) {
            end(Outcome.CLOSED_BY_PSAP, "The PSAP has closed the chat.");
        } else if (state != State.STOPPING && message.type() == MessageType.STOP_TRANSFER) {
            transfer(message);
        } else if (state != State.STOPPING) {
            redirect(message);
        }
    }

    /** Should no PSAP take over, the chat starts again from the service, while there is patience left for that. */
    private void transfer(Incoming stop) {
        state = State.TRANSFERRING;
        requests.sendTo(requireNonNullElse(stop.replyTo(), requests.target()));
        handover.left(requests.target(), stop);
        outbox.moved();
        forgotten.cancel();
        stalled.set(timing.patience().dividedBy(3), () -> restart(MessageType.START, opening.service()));
        events.accept(new ChatEvent.Moving(MessageType.STOP_TRANSFER));
        review();
    }

    private void redirect(Incoming stop) {
        // A PSAP that redirects instead of greeting has named itself only in From.
        String former = requests.target().equals(opening.service())
                ? requireNonNullElse(stop.from(), requests.target())
                : requests.target();
        if (requests.redirectedBy(former) > MAX_REDIRECTS) {
            end(Outcome.REFUSED, "The chat was redirected more than " + MAX_REDIRECTS + " times.");
            return;
        }
        handover.left(former, stop);
        events.accept(new ChatEvent.Moving(MessageType.STOP_REDIRECT));
        restart(MessageType.START_REDIRECT, requireNonNullElse(stop.replyTo(), opening.service()));
    }

    /** No history travels with a redirect, so the start repeats what the former PSAP has been told. */
    private void restart(MessageType type, String target) {
        state = State.CALLING;
        heartbeat.cancel();
        stalled.cancel();
        forgotten.cancel();
        requests.sendTo(target);
        inbox.forgetTexts();
        signals.restart();
        String all = Stream.concat(Stream.of(opening.text()), transcript.callersTexts().stream())
                .collect(Collectors.joining("\n"))
                .strip();
        outbox.restart(Outgoing.of(
                type, opening.content(all.substring(0, Math.min(all.length(), Chat.MAX_TEXT_LENGTH)))));
        review();
    }

    @Override
    public boolean maySend(Outgoing message) {
        if (state == State.STOPPING) {
            return !message.type.isGeneric();
        }
        return message.type.isStart() || (state == State.CHATTING && !forgotten.isSet());
    }

    /** What a PSAP refuses because the chat has left it, or may be about to say so, is for the next. */
    @Override
    public boolean keeps(Outgoing message, SipMessage response, boolean moved) {
        return response.status() >= 300
                && !message.type.isStart()
                && !message.type.isStop()
                && (moved || isForgotten(response));
    }

    @Override
    public void answered(Outgoing message, SipMessage response) {
        boolean accepted = response.status() < 300;
        String answer = response.statusAndReason();
        switch (message.type) {
            case START, START_REDIRECT -> startAnswered(message, accepted, answer);
            case STOP -> end(Outcome.CLOSED_BY_CALLER, "You have closed the chat.");
            case GENERIC -> signals.answered(message, response);
            case IN_CHAT -> textAnswered(message, accepted, answer);
            default -> isForgotten(response);
        }
        boolean beside = message.type.isGeneric() || (message.type.isHeartbeat() && message.moveTo == null);
        if (state == State.CHATTING && (!beside || outbox.isEmpty())) {
            patience.cancel();
        }
        review();
    }

    private void startAnswered(Outgoing start, boolean accepted, String answer) {
        if (accepted) {
            state = state == State.CALLING ? State.ACCEPTED : state;
            if (start.id == 1) {
                transcript.addDelivered(start);
            }
        } else if (start.type == MessageType.START_REDIRECT) {
            restart(MessageType.START, opening.service());
        } else {
            end(Outcome.REFUSED, "The chat was refused with " + answer + ".");
        }
    }

    private void textAnswered(Outgoing text, boolean accepted, String answer) {
        if (accepted) {
            Optional<ChatEvent.Receipt> early = transcript.addDelivered(text);
            events.accept(new ChatEvent.Delivered(text.content.summary()));
            early.ifPresent(events);
        } else {
            events.accept(new ChatEvent.Undelivered(text.content.summary(), "the answer was " + answer));
        }
    }

    /** The PSAP's stop may be on its way, and says more. */
    private boolean isForgotten(SipMessage response) {
        boolean unknown = CHAT_UNKNOWN.contains(response.status());
        String answer = response.statusAndReason();
        if (unknown && state != State.TRANSFERRING) {
            forgotten.set(
                    timing.answer(), () -> end(Outcome.REFUSED, "The PSAP no longer knows the chat (" + answer + ")."));
        }
        return unknown;
    }

    private void chat() {
        state = State.CHATTING;
        events.accept(new ChatEvent.Started(requests.target()));
        heartbeat.set(timing.heartbeat(), this::beat);
        patience.cancel();
        stalled.cancel();
        forgotten.cancel();
        outbox.moved();
        outbox.sendNext();
        review();
    }

    private void beat() {
        outbox.sendHeartbeat();
        heartbeat.set(timing.heartbeat(), this::beat);
    }

    private void stop() {
        signals.flush();
        state = State.STOPPING;
        heartbeat.cancel();
        linger.cancel();
        stalled.cancel();
        enqueue(Outgoing.of(MessageType.STOP, Content.of(STOP_TEXT)));
    }

    private void end(Outcome outcome, String explanation) {
        if (state != State.ENDED) {
            state = State.ENDED;
            abandonOutbox();
            events.accept(new ChatEvent.Ended(outcome, explanation));
        }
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
        } else if (closeAfter != null && (linger.isSet() || !outbox.hasSignals())) {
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
            if (message.type == MessageType.IN_CHAT) {
                events.accept(new ChatEvent.Undelivered(
                        message.content.summary(), "the chat ended before it was acknowledged"));
            }
        }
    }
}
