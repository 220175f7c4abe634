package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.beacon112.protocol.location.Location;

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
    private final Session session;

    private Chat(Border border, Opening opening, Timing timing, Consumer<ChatEvent> listener) {
        this.listener = listener;
        link = new Link(border, timing);
        session = new Session(border, opening, timing, link, loop, this::report);
    }

    /** Starts a chat in the background. The listener gets one event at a time, and must not call {@link #send}. */
    public static Chat open(Border border, Opening opening, Timing timing, Consumer<ChatEvent> listener) {
        Chat chat = new Chat(border, opening, timing, listener);
        chat.loop.execute(() -> chat.session.start(opening.text()));
        Loop.daemon("chat-link", chat::runLink).start();
        return chat;
    }

    /** Queues a text. It goes out once the PSAP has started the chat. */
    public void send(String text) throws InterruptedException {
        requireSendable(text);
        roomForTexts.acquire();
        loop.execute(() -> session.send(text));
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
