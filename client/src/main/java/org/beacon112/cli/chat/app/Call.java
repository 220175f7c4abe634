package org.beacon112.cli.chat.app;

import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/** The SIP of an emergency call from the caller's side (TS 103 479, 6.1.2.2). Safe for any thread. */
public final class Call {
    private final CompletableFuture<CallEvent.Ended> ended = new CompletableFuture<>();
    private final Loop loop = new Loop(this::fault);
    private final Link link;
    private final CallSession session;

    private Call(Border border, Opening opening, Timing timing, CallMedia media, Consumer<CallEvent> events) {
        link = new Link(border, timing);
        session = new CallSession(border, opening, timing, media, loop, link, event -> {
            events.accept(event);
            if (event instanceof CallEvent.Ended end) {
                stop();
                ended.complete(end);
            }
        });
    }

    /** @param events told on the call's thread, and must not block */
    public static Call place(
            Border border, Opening opening, Timing timing, CallMedia media, Consumer<CallEvent> events) {
        Call call = new Call(border, opening, timing, media, events);
        Loop.daemon("call-link", call::connect).start();
        return call;
    }

    /** By CANCEL while it rings, and by BYE after. The call has ended within 3 s. */
    public void hangUp() {
        loop.execute(() -> session.hangUp(CallEvent.Outcome.ENDED_BY_CALLER, "You have ended the call."));
    }

    public CompletableFuture<CallEvent.Ended> ended() {
        return ended.copy();
    }

    private void connect() {
        try {
            link.run(new Link.Listener() {
                @Override
                public void connected(String via) {
                    loop.execute(() -> session.connected(via));
                }

                @Override
                public void received(SipMessage message) {
                    loop.execute(() -> session.received(message));
                }

                @Override
                public void disconnected(String cause, boolean notSip) {
                    loop.execute(() -> session.disconnected(cause));
                }
            });
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void fault(RuntimeException cause) {
        stop();
        ended.completeExceptionally(cause);
    }

    private void stop() {
        link.close();
        loop.stop();
    }
}
