package org.beacon112.media.relay;

import static java.util.Objects.requireNonNull;

import io.netty.channel.nio.NioEventLoop;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.beacon112.media.transport.PortPool;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/**
 * Relays the datagram streams of one call between two parties, and rewrites their session descriptions so that each
 * sees only the relay (RFC 7362). Payloads, keys and ICE credentials pass unchanged, so encryption stays end to end.
 * Safe for any thread.
 */
public final class Relay implements AutoCloseable {
    /** Further streams of a call are refused, so that one offer cannot take the ports of many calls. */
    public static final int MAX_STREAMS = 8;

    /** One of the two parties. */
    public enum Side {
        CALLER,
        CALLEE;

        public Side other() {
            return this == CALLER ? CALLEE : CALLER;
        }
    }

    private final NioEventLoop loop;
    private final PortPool callerPorts;
    private final PortPool calleePorts;
    private final Duration idleLimit;

    /** By the place of their {@code m=} line. */
    private final Map<Integer, RelayedStream> streams = new HashMap<>();

    /** Streams that got no ports. They stay direct, since a party has been given the other's own address. */
    private final Set<Integer> direct = new HashSet<>();

    private @Nullable Future<?> watch;
    private long lastSignalled;
    private boolean closed;

    /** @param idleLimit the ports are freed after so long without a packet or a description */
    public Relay(NioEventLoop loop, PortPool callerPorts, PortPool calleePorts, Duration idleLimit) {
        this.loop = loop;
        this.callerPorts = callerPorts;
        this.calleePorts = calleePorts;
        this.idleLimit = idleLimit;
    }

    /**
     * Takes a party's offer or answer, and returns what the other party is to get.
     *
     * @param source the host that the party's signalling comes from
     */
    public synchronized SessionDescription pass(Side from, SessionDescription sdp, @Nullable InetAddress source) {
        lastSignalled = System.nanoTime();
        InetAddress shown = (from == Side.CALLER ? calleePorts : callerPorts).announced();
        List<MediaDescription> media = new ArrayList<>();
        for (MediaDescription described : sdp.media()) {
            int place = media.size();
            if (described.port() == 0) {
                media.add(Rewrite.refused(described, shown));
            } else if (!Rewrite.isDatagrams(described)) {
                media.add(Rewrite.direct(sdp, described));
            } else if (!hasRoomFor(place)) {
                media.add(described.rejected());
            } else {
                Optional<RelayedStream> stream = stream(place);
                stream.ifPresent(relayed -> relayed.signalled(from, sdp, described, source));
                media.add(stream.map(relayed -> Rewrite.relayed(sdp, described, shown, relayed.port(from.other())))
                        .orElseGet(() -> Rewrite.direct(sdp, described)));
            }
        }
        return Rewrite.session(sdp, shown).withMedia(media);
    }

    /** Goes back to what a party had said before an offer that was refused. */
    public synchronized void restore(Side side, SessionDescription sdp, @Nullable InetAddress source) {
        keepOnly(sdp);
        streams.forEach(
                (place, stream) -> stream.signalled(side, sdp, sdp.media().get(place), source));
    }

    /** Frees the streams that a description, now in force, refuses or lacks. */
    public synchronized void keepOnly(SessionDescription sdp) {
        Predicate<Integer> gone =
                place -> place >= sdp.media().size() || sdp.media().get(place).port() == 0;
        List.copyOf(streams.keySet()).stream()
                .filter(gone)
                .forEach(place -> requireNonNull(streams.remove(place)).close());
        direct.removeIf(gone);
    }

    /** Whether a stream passes the relay by, for lack of ports. */
    public synchronized boolean isBypassed() {
        return !direct.isEmpty();
    }

    private boolean hasRoomFor(int place) {
        return !closed
                && (streams.containsKey(place)
                        || direct.contains(place)
                        || streams.size() + direct.size() < MAX_STREAMS);
    }

    private Optional<RelayedStream> stream(int place) {
        if (!streams.containsKey(place) && !direct.contains(place)) {
            RelayedStream.open(loop, callerPorts, calleePorts)
                    .ifPresentOrElse(stream -> streams.put(place, stream), () -> direct.add(place));
            if (watch == null) {
                long period = idleLimit.toNanos() / 4;
                watch = loop.scheduleWithFixedDelay(this::freeIfIdle, period, period, TimeUnit.NANOSECONDS);
            }
        }
        return Optional.ofNullable(streams.get(place));
    }

    /** Both parties may vanish without a BYE. One that was only quiet gets new ports by its next offer. */
    private synchronized void freeIfIdle() {
        long since = System.nanoTime() - idleLimit.toNanos();
        if (lastSignalled - since < 0 && streams.values().stream().noneMatch(stream -> stream.isHeardSince(since))) {
            free();
        }
    }

    private void free() {
        streams.values().forEach(RelayedStream::close);
        streams.clear();
        if (watch != null) {
            watch.cancel(false);
            watch = null;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        free();
    }
}
