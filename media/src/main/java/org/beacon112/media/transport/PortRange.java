package org.beacon112.media.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.security.SecureRandom;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;

/** The UDP ports of a range, in pairs. Safe for any thread. */
final class PortRange {
    private static final Logger LOG = Logger.getLogger(PortRange.class.getName());

    private final int capacity;
    /** The longest unused first, so that late packets of one call seldom meet the next. */
    private final Deque<Integer> free = new ArrayDeque<>();

    private final Set<PortPair> taken = new HashSet<>();
    private boolean exhausted;

    PortRange(int firstPort, int lastPort) {
        int firstEven = firstPort + firstPort % 2;
        if (firstPort < 1 || lastPort > 0xffff || firstEven >= lastPort) {
            throw new IllegalArgumentException(
                    "The media ports " + firstPort + "-" + lastPort + " hold no even port with its successor");
        }
        List<Integer> ports = new ArrayList<>();
        for (int port = firstEven; port < lastPort; port += 2) {
            ports.add(port);
        }
        // A stranger who could foretell the next port could get there before the caller.
        Collections.shuffle(ports, new SecureRandom());
        free.addAll(ports);
        capacity = 2 * ports.size();
    }

    /** Binds a pair, skipping ports that another process holds; empty when there is none. */
    synchronized Optional<PortPair> take(InetAddress address) {
        String cause = "all are in use";
        for (int left = free.size(); left > 0; left--) {
            int port = free.remove();
            try {
                PortPair pair = new PortPair(this, address, port);
                taken.add(pair);
                exhausted = false;
                return Optional.of(pair);
            } catch (IOException e) {
                free.add(port);
                cause = e.toString();
            }
        }
        if (!exhausted) {
            LOG.warning("No media port is free at " + address.getHostAddress() + ": " + cause);
        }
        exhausted = true;
        return Optional.empty();
    }

    /** The number of ports held: two for each pair. */
    synchronized int inUse() {
        return 2 * taken.size();
    }

    int capacity() {
        return capacity;
    }

    synchronized void release(PortPair pair) {
        taken.remove(pair);
        free.add(pair.rtp().port());
    }

    synchronized void close() {
        List.copyOf(taken).forEach(PortPair::close);
        free.clear();
    }
}
