package org.beacon112.sip.container.stack;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.netty.channel.EventLoopGroup;
import io.netty.util.concurrent.EventExecutor;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.LongUnaryOperator;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Transport;

/**
 * Measures how long work waits: by how late each event loop's timer fires, and by pings (RFC 5626, 4.4.1) that stand in
 * line with the datagrams in our own UDP sockets. Only a delay that lasts counts, and so no pause of the JVM.
 */
public final class Delays {
    private static final long PERIOD = Duration.ofMillis(100).toNanos();
    private static final int SAMPLES = 5;

    private final List<Probe> probes = new CopyOnWriteArrayList<>();
    private final EventLoopGroup loops;

    Delays(EventLoopGroup loops) {
        this.loops = loops;
    }

    /** Call when the listeners are being read. The measuring ends with the event loops. */
    @SuppressWarnings("FutureReturnValueIgnored") // the listener only closes a socket
    public void start(List<Listener> listeners) throws IOException {
        loops.forEach(loop -> probes.add(new Probe(loop, lateness -> lateness)));
        for (Listener listener : listeners) {
            if (listener.transport() == Transport.UDP) {
                Ping ping = new Ping(listener.address());
                loops.terminationFuture().addListener(ended -> ping.socket.close());
                probes.add(new Probe(loops.next(), lateness -> ping.delay()));
            }
        }
        probes.forEach(Probe::schedule);
    }

    Duration sustained() {
        long worst = 0;
        for (Probe probe : probes) {
            worst = Math.max(worst, probe.least);
        }
        return Duration.ofNanos(worst);
    }

    private static final class Probe {
        private final long[] samples = new long[SAMPLES];
        private final EventExecutor loop;
        private final LongUnaryOperator sampleFromLateness;
        private int next;
        private volatile long least;

        Probe(EventExecutor loop, LongUnaryOperator sampleFromLateness) {
            this.loop = loop;
            this.sampleFromLateness = sampleFromLateness;
        }

        @SuppressWarnings("FutureReturnValueIgnored") // never cancelled
        void schedule() {
            long due = System.nanoTime() + PERIOD;
            if (!loop.isShuttingDown()) {
                loop.schedule(() -> sample(System.nanoTime() - due), PERIOD, TimeUnit.NANOSECONDS);
            }
        }

        private void sample(long lateness) {
            samples[next] = sampleFromLateness.applyAsLong(lateness);
            next = (next + 1) % SAMPLES;
            least = Arrays.stream(samples).min().orElseThrow();
            schedule();
        }
    }

    private static final class Ping {
        private static final long LOST = Duration.ofSeconds(1).toNanos();

        private final DatagramChannel socket = DatagramChannel.open();
        private final InetSocketAddress listener;
        private long sentAt = System.nanoTime() - LOST;
        private long lastDelay;
        /** A packet filter may drop every ping, which is no sign of load. */
        private boolean everAnswered;

        Ping(InetSocketAddress bound) throws IOException {
            listener = bound.getAddress().isAnyLocalAddress()
                    ? new InetSocketAddress(InetAddress.getLoopbackAddress(), bound.getPort())
                    : bound;
            socket.configureBlocking(false);
        }

        long delay() {
            long waited = Math.min(System.nanoTime() - sentAt, LOST);
            try {
                if (!socket.isConnected()) {
                    socket.connect(listener);
                }
                boolean answered = false;
                while (socket.read(ByteBuffer.allocate(2)) > 0) {
                    answered = true;
                }
                everAnswered |= answered;
                if (answered || waited == LOST) {
                    lastDelay = answered ? waited - PERIOD : LOST;
                    sentAt = System.nanoTime();
                    socket.write(ByteBuffer.wrap("\r\n\r\n".getBytes(US_ASCII)));
                }
            } catch (IOException e) {
                everAnswered = false;
            }
            return everAnswered ? Math.max(lastDelay, waited - PERIOD) : 0;
        }
    }
}
