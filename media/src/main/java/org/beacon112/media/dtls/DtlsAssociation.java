package org.beacon112.media.dtls;

import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.media.rtp.Bytes;
import org.beacon112.media.srtp.MasterKey;
import org.jspecify.annotations.Nullable;

/** The DTLS of one port. It lives on an event loop, and borrows a thread only while a handshake lasts. */
public final class DtlsAssociation {
    /** SRTP's keys for what we send and what we receive. */
    public record Keys(MasterKey ours, MasterKey theirs) {}

    private static final Logger LOG = Logger.getLogger(DtlsAssociation.class.getName());
    private static final int MAX_HANDSHAKES = 512;
    private static final Executor THREADS = new ThreadPoolExecutor(
            0, MAX_HANDSHAKES, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), new DefaultThreadFactory("dtls", true));

    /** Bounds the work that one peer can cause by starting again and again. */
    private static final long PAUSE = TimeUnit.MILLISECONDS.toNanos(900);

    private static final int RECORD_HEADER = 13;
    private static final int HANDSHAKE = 22;
    private static final int CLIENT_HELLO = 1;

    private final DtlsTerms terms;
    private final Executor loop;
    private final Consumer<byte[]> wire;
    private final Consumer<Keys> keyed;
    private @Nullable Flights running;
    private @Nullable Flights finished;
    private long notBefore = System.nanoTime();
    private boolean failedBefore;

    /** Both consumers are called on the loop. */
    public DtlsAssociation(DtlsTerms terms, Executor loop, Consumer<byte[]> wire, Consumer<Keys> keyed) {
        this.terms = terms;
        this.loop = loop;
        this.wire = wire;
        this.keyed = keyed;
    }

    public DtlsTerms terms() {
        return terms;
    }

    /** To be called while the peer can be reached: a client without keys begins. */
    public void connect(long nanoTime) {
        if (terms.client() && finished == null) {
            begin(nanoTime);
        }
    }

    public void receive(byte[] datagram, long nanoTime) {
        boolean handshake = datagram.length > RECORD_HEADER && datagram[0] == HANDSHAKE;
        if (handshake && !terms.client() && Bytes.u16(datagram, 3) == 0 && datagram[RECORD_HEADER] == CLIENT_HELLO) {
            // Keys that are in use stay until the new handshake has proved the peer.
            begin(nanoTime);
        }
        if (running != null) {
            running.put(datagram);
        } else if (handshake && !terms.client() && finished != null && nanoTime - notBefore >= 0) {
            notBefore = nanoTime + PAUSE;
            finished.repeatLast();
        }
    }

    public void close() {
        if (running != null) {
            running.close();
            running = null;
        }
    }

    private void begin(long nanoTime) {
        if (running != null || nanoTime - notBefore < 0) {
            return;
        }
        notBefore = nanoTime + PAUSE;
        Flights flights = new Flights(datagram -> loop.execute(() -> wire.accept(datagram)));
        try {
            THREADS.execute(() -> shakeHands(flights));
            running = flights;
        } catch (RejectedExecutionException e) {
            failed("more than " + MAX_HANDSHAKES + " handshakes at once");
        }
    }

    private void shakeHands(Flights flights) {
        try {
            Keys keys = Handshake.run(terms, flights);
            end(flights, () -> {
                finished = flights;
                keyed.accept(keys);
            });
        } catch (IOException | RuntimeException e) {
            end(flights, () -> failed(e.toString()));
        }
    }

    private void end(Flights flights, Runnable outcome) {
        try {
            loop.execute(() -> {
                if (flights.equals(running)) {
                    running = null;
                    outcome.run();
                }
            });
        } catch (RejectedExecutionException e) {
            LOG.fine("The engine closed during a DTLS handshake");
        }
    }

    private void failed(String cause) {
        LOG.log(failedBefore ? Level.FINE : Level.WARNING, "A DTLS handshake failed: {0}", cause);
        failedBefore = true;
    }
}
