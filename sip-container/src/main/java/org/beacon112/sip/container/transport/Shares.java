package org.beacon112.sip.container.transport;

import io.netty.channel.socket.SocketChannel;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps the last quarter of a zone's connections for addresses that have few, so that no one can take them all. */
final class Shares {
    private static final int FEW = 16;

    private record Holder(String zone, InetAddress address) {}

    private final Map<Holder, Integer> held = new ConcurrentHashMap<>();

    /** @param inZone how many connections the zone has, with this one */
    @SuppressWarnings("FutureReturnValueIgnored") // the listener only counts
    boolean take(SocketChannel channel, String zone, int inZone, int limit) {
        Holder holder = new Holder(zone, channel.remoteAddress().getAddress());
        int own = held.merge(holder, 1, Integer::sum);
        channel.closeFuture()
                .addListener(closed -> held.computeIfPresent(holder, (key, count) -> count == 1 ? null : count - 1));
        return inZone <= limit - limit / 4 || own <= Math.max(FEW, limit / 1000);
    }
}
