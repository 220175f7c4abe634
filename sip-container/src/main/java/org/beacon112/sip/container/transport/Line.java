package org.beacon112.sip.container.transport;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.beacon112.sip.container.Screen.Lateness;
import org.beacon112.sip.container.wire.Head;

/**
 * The requests of one socket that have been read ahead of their turn, in order. Left in the kernel, they would be
 * dropped at random or hold up running conversations without end, and no one would know how long they had waited. A
 * burst is served whole. Once there is a backlog, the line is kept short, and the surplus is turned away as it comes:
 * an answer that waited would be overtaken by retransmissions. Used on the socket's event loop alone.
 */
final class Line extends ChannelInboundHandlerAdapter implements Receiver {
    /**
     * So many of one read are served without standing in line, and so many in each turn after that. Between turns the
     * other sockets are read and written, so that next hops work while we do.
     */
    static final int AT_ONCE = 8;

    /** A shorter line that waits long tells of a pause or a cold start, and not of too many requests. */
    static final int MIN_BACKLOG = 256;

    /** A burst may last, and may make requests wait, so many times the patience. A backlog ends after as long. */
    static final int BURST = 4;

    /** Serving a request takes at least as long as turning so many away. */
    private static final int REFUSALS_FOR_ONE = 32;

    /** The bytes of the objects around the text. */
    private static final int FOR_A_REQUEST = 400;

    private static final int FOR_A_FIELD = 110;

    /** @param ahead how many were in line when it came */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Waiting(Head head, byte[] body, Link link, int size, long since, int ahead) {}

    private final Queue<Waiting> waiting = new ArrayDeque<>(0);
    private final Lines lines;
    private final ScheduledExecutorService loop;
    private final long patience;
    private int servedOfThisRead;
    private boolean scheduled;
    private long lastInTime;
    private long backlogEnds;

    Line(Lines lines, ScheduledExecutorService loop, Duration patience) {
        this.lines = lines;
        this.loop = loop;
        this.patience = patience.toNanos();
        backlogEnds = lines.now();
    }

    /** A response ends work, and so never waits. */
    @Override
    public void receive(Head head, byte[] body, Link link) {
        if (head.isResponse() || (waiting.isEmpty() && servedOfThisRead++ < AT_ONCE)) {
            lines.serve(head, body, link, Lateness.NONE);
            return;
        }
        long now = lines.now();
        if (waiting.size() >= MIN_BACKLOG && hasBacklog(now) && lines.turnAway(head, link, Duration.ZERO)) {
            noteBacklog(now);
            return;
        }
        if (waiting.isEmpty()) {
            lastInTime = now;
        }
        int size = FOR_A_REQUEST + FOR_A_FIELD * head.fields().size() + 2 * head.size() + body.length;
        waiting.add(new Waiting(head, body, link, size, now, waiting.size()));
        lines.hold(size);
        // For as many bytes as it has taken, or large requests could replace small ones.
        for (int freed = 0; freed < size && lines.isFull(); ) {
            freed += waiting.element().size();
            serveFirst();
        }
        serveSoon();
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        servedOfThisRead = 0;
        context.fireChannelReadComplete();
    }

    /** A timer, since Netty would run a plain task again before it reads. */
    @SuppressWarnings("FutureReturnValueIgnored") // never cancelled
    private void serveSoon() {
        if (!scheduled && !waiting.isEmpty() && !loop.isShutdown()) {
            scheduled = true;
            loop.schedule(this::serveSome, 0, TimeUnit.NANOSECONDS);
        }
    }

    private void serveSome() {
        scheduled = false;
        try {
            for (int work = 0; work < AT_ONCE * REFUSALS_FOR_ONE && !waiting.isEmpty(); ) {
                work += serveFirst() ? REFUSALS_FOR_ONE : 1;
            }
        } finally {
            serveSoon();
        }
    }

    /** False if it was turned away at little cost. */
    private boolean serveFirst() {
        Waiting first = waiting.remove();
        lines.release(first.size());
        long now = lines.now();
        long waited = now - first.since();
        Lateness lateness = lateness(now, waited, first.ahead());
        if (lateness == Lateness.TOO_LATE && lines.turnAway(first.head(), first.link(), Duration.ofNanos(waited))) {
            return false;
        }
        lines.serve(first.head(), first.body(), first.link(), lateness);
        return true;
    }

    private Lateness lateness(long now, long waited, int ahead) {
        if (waited <= patience || (waiting.size() < MIN_BACKLOG && !hasBacklog(now))) {
            lastInTime = now;
            return hasBacklog(now) ? Lateness.IN_BACKLOG : Lateness.NONE;
        }
        // Foreseen, so that it ends before senders retransmit (T1), which would multiply the load.
        double waitOfLast = (double) waited * waiting.size() / Math.max(ahead, 1);
        if (hasBacklog(now) || now - lastInTime > BURST * patience || waitOfLast > BURST * patience) {
            noteBacklog(now);
            return Lateness.TOO_LATE;
        }
        return Lateness.NONE;
    }

    private boolean hasBacklog(long now) {
        return backlogEnds - now > 0;
    }

    private void noteBacklog(long now) {
        backlogEnds = now + BURST * patience;
        lines.noteBacklog();
    }
}
