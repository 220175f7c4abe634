package org.beacon112.ejb.overview;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Network;

/** Tells a next hop that is down from one whose name cannot be looked up. Not thread-safe; never blocks. */
final class NextHopNames {
    /** The system's resolver cannot be interrupted, so a look-up that hangs keeps its thread. */
    static final int MAX_OPEN = 4;

    @FunctionalInterface
    interface Resolver {
        InetAddress resolve(String host) throws UnknownHostException;
    }

    private final Upstreams upstreams;
    private final Resolver resolver;
    private final Executor threads;
    private final Map<String, CompletableFuture<InetAddress>> asked = new HashMap<>();

    NextHopNames(Upstreams upstreams, Resolver resolver, Executor threads) {
        this.upstreams = upstreams;
        this.resolver = resolver;
        this.threads = threads;
    }

    /** A name that has failed is asked for until it resolves, since that clears its alarm. */
    void check(List<NextHops.Status> hops) {
        Set<String> all = names(hops.stream());
        Set<String> due = names(hops.stream().filter(hop -> hop.health() != NextHops.Health.UP));
        upstreams.alarms().stream()
                .filter(alarm -> alarm.kind() == Alarm.Kind.DNS_FAILING && all.contains(alarm.subject()))
                .forEach(alarm -> due.add(alarm.subject()));
        asked.values().removeIf(CompletableFuture::isDone);
        List<String> turns = new ArrayList<>(due);
        turns.removeAll(asked.keySet());
        // So that each gets its turn where more are due than may be asked.
        Collections.shuffle(turns);
        for (String host : turns.subList(0, Math.min(turns.size(), MAX_OPEN - asked.size()))) {
            asked.put(host, upstreams.followLookup(host, CompletableFuture.supplyAsync(() -> resolve(host), threads)));
        }
    }

    private InetAddress resolve(String host) {
        try {
            return resolver.resolve(host);
        } catch (UnknownHostException e) {
            throw new CompletionException(e);
        }
    }

    private static Set<String> names(Stream<NextHops.Status> hops) {
        return hops.flatMap(hop -> SipAddress.parse(hop.uri()).stream())
                .map(SipAddress::host)
                .filter(host -> Network.literal(host).isEmpty())
                .collect(Collectors.toCollection(HashSet::new));
    }
}
