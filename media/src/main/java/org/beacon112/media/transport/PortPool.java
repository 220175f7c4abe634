package org.beacon112.media.transport;

import java.net.InetAddress;
import java.util.Optional;

/** The UDP ports of a range, in pairs, at one address. Safe for any thread. */
public final class PortPool implements AutoCloseable {
    private final PortRange range;
    private final InetAddress bind;
    private final InetAddress announced;

    public PortPool(InetAddress bind, InetAddress announced, int firstPort, int lastPort) {
        this(new PortRange(firstPort, lastPort), bind, announced);
    }

    private PortPool(PortRange range, InetAddress bind, InetAddress announced) {
        this.range = range;
        this.bind = bind;
        this.announced = announced;
    }

    /** The same ports at another address. The two pools are counted and closed as one. */
    public PortPool at(InetAddress otherBind, InetAddress otherAnnounced) {
        return new PortPool(range, otherBind, otherAnnounced);
    }

    public InetAddress bind() {
        return bind;
    }

    /** The address to write in session descriptions. */
    public InetAddress announced() {
        return announced;
    }

    /** Binds a pair, skipping ports that another process holds; empty when there is none. */
    public Optional<PortPair> take() {
        return range.take(bind);
    }

    /** The number of ports held: two for each pair. */
    public int inUse() {
        return range.inUse();
    }

    public int capacity() {
        return range.capacity();
    }

    @Override
    public void close() {
        range.close();
    }
}
