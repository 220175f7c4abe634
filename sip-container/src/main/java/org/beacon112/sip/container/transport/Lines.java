package org.beacon112.sip.container.transport;

import io.netty.channel.Channel;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen.Lateness;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.WireMessage;
import org.beacon112.sip.container.wire.Head;

/** What the {@link Line}s of all sockets share: the way to the receiver, and a bound on their memory. */
final class Lines {

    private static final long CALM = Duration.ofSeconds(1).toNanos();

    private final AtomicLong bytes = new AtomicLong();
    private final Receiver receiver;
    private final Tap tap;
    private final long maxBytes;
    private final LongSupplier nanos;
    private volatile long lastBacklog;

    Lines(Receiver receiver, Tap tap, long maxBytes, LongSupplier nanos) {
        this.receiver = receiver;
        this.tap = tap;
        this.maxBytes = maxBytes;
        this.nanos = nanos;
        lastBacklog = now() - CALM;
    }

    /** Where the socket's messages go. Call it before the decoders are added. */
    Receiver install(Channel channel, Listener listener) {
        Duration patience = receiver.patience(listener).orElse(null);
        if (patience == null) {
            return (head, body, link) -> serve(head, body, link, Lateness.NONE);
        }
        Line line = new Line(this, channel.eventLoop(), patience);
        channel.pipeline().addLast(line);
        return line;
    }

    boolean turnAway(Head head, Link link, Duration waited) {
        return receiver.turnAway(head, link, waited);
    }

    void noteBacklog() {
        lastBacklog = now();
    }

    void serve(Head head, byte[] body, Link link, Lateness lateness) {
        tap.passed(new WireMessage.Received(head, link.flow()));
        receiver.receive(head, body, link, lateness);
    }

    boolean hasBacklog() {
        return now() - lastBacklog < CALM;
    }

    void hold(int size) {
        bytes.addAndGet(size);
    }

    void release(int size) {
        hold(-size);
    }

    /** Then a line takes a request only for one that it serves, and the rest wait in the kernel. */
    boolean isFull() {
        return bytes.get() > maxBytes;
    }

    long now() {
        return nanos.getAsLong();
    }
}
