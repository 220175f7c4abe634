package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.mime.Part;

/**
 * An emergency chat, from the caller's side. It keeps its connection up, sends heartbeats, and repeats what was not
 * acknowledged. The methods may be called from any thread, and do nothing once the chat has ended.
 */
public final class Chat {
    public static final int MAX_TEXT_LENGTH = 100_000;

    /** With this many texts unacknowledged, or messages unread, their source has to wait. */
    private static final int BACKLOG = 100;

    private final CompletableFuture<ChatEvent.Ended> ended = new CompletableFuture<>();
    private final Semaphore roomForTexts = new Semaphore(BACKLOG);
    private final Semaphore roomForReceived = new Semaphore(BACKLOG);
    private final Loop loop = new Loop(this::fail);
    private final Consumer<ChatEvent> listener;
    private final Link link;
    private final Transcript transcript = new Transcript();
    private final Opening opening;
    private final Session session;

    private long lastNumber;

    private Chat(Border border, Opening opening, Timing timing, Consumer<ChatEvent> listener) {
        this.opening = opening;
        this.listener = listener;
        link = new Link(border, timing);
        session = new Session(border, opening, timing, link, loop, transcript, this::report);
    }

    /** Starts a chat in the background. The listener gets one event at a time, and must not call {@link #send}. */
    public static Chat open(Border border, Opening opening, Timing timing, Consumer<ChatEvent> listener) {
        Chat chat = new Chat(border, opening, timing, listener);
        chat.loop.execute(chat.session::start);
        Loop.daemon("chat-link", chat::runLink).start();
        return chat;
    }

    /** Queues a text in the caller's first language. */
    public void send(String text) throws InterruptedException {
        send(opening.content(text));
    }

    /**
     * Queues a message. It goes out when a PSAP has the chat, and so waits during a transfer or a redirect.
     *
     * @return its number in a {@link ChatEvent.Receipt}, from 1
     */
    public long send(Content content) throws InterruptedException {
        content.requireSendable();
        roomForTexts.acquire();
        synchronized (this) {
            long number = ++lastNumber;
            loop.execute(() -> session.send(number, content));
            return number;
        }
    }

    /** Tells the PSAP that its in-chat message has reached the device, or has been read (6.2.9). */
    public void acknowledge(ChatEvent.Received message, DeliveryStatus status) {
        if (message.type() == MessageType.IN_CHAT) {
            loop.execute(() -> session.signals.acknowledge(message.id(), status));
        }
    }

    /** Call it at each keystroke. Typing ends with {@code false}, with a message, or after 15 s without a call. */
    public void typing(boolean active) {
        loop.execute(() -> session.signals.typing(active));
    }

    /** Sends content for the PSAP's application, and not for its call taker (6.2.8). */
    public void sendGeneric(Part body) {
        Content.of("").with(body).requireSendable();
        loop.execute(() -> session.signals.send(body));
    }

    /** The last 1,000 messages that were received or acknowledged, in the order in which they were sent. */
    public List<Entry> transcript() {
        return transcript.entries();
    }

    /** Reports a new location, after the texts queued so far. */
    public void move(Location location) {
        loop.execute(() -> session.move(location));
    }

    /** Sends what is queued, stays for replies for the time given, then sends the stop. */
    public void closeAfter(Duration wait) {
        loop.execute(() -> session.closeWhenIdle(wait));
    }

    /** Drops what is queued and sends the stop. The chat ends within the time given, acknowledged or not. */
    public void closeNow(Duration grace) {
        loop.execute(() -> session.closeNow(grace));
    }

    /** Completes after the listener has had the last event. */
    public CompletableFuture<ChatEvent.Ended> ended() {
        return ended.copy();
    }

    static void requireSendable(String text) {
        if (text.length() > MAX_TEXT_LENGTH) {
            throw new IllegalArgumentException("a message may have at most " + MAX_TEXT_LENGTH + " characters");
        }
    }

    private void report(ChatEvent event) {
        listener.accept(event);
        if (event instanceof ChatEvent.Delivered || event instanceof ChatEvent.Undelivered) {
            roomForTexts.release();
        } else if (event instanceof ChatEvent.Ended last) {
            shutDown();
            ended.complete(last);
        }
    }

    private void fail(Exception fault) {
        shutDown();
        ended.completeExceptionally(fault);
    }

    private void shutDown() {
        link.close();
        loop.stop();
        // Nobody may be left waiting for room.
        roomForTexts.release(Integer.MAX_VALUE / 4);
        roomForReceived.release(BACKLOG);
    }

    private void runLink() {
        try {
            link.run(new Link.Listener() {
                @Override
                public void connected(String via) {
                    loop.execute(() -> session.onConnected(via));
                }

                @Override
                public void received(SipMessage message) {
                    roomForReceived.acquireUninterruptibly();
                    loop.execute(() -> {
                        roomForReceived.release();
                        session.onMessage(message);
                    });
                }

                @Override
                public void disconnected(String cause, boolean notSip) {
                    loop.execute(() -> session.onDisconnected(cause, notSip));
                }
            });
        } catch (InterruptedException | RuntimeException e) {
            fail(e);
        }
    }
}
