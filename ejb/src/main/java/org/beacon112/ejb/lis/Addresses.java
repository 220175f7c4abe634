package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.settings.Network;
import org.jspecify.annotations.Nullable;
import org.xbill.DNS.AAAARecord;
import org.xbill.DNS.ARecord;
import org.xbill.DNS.Name;
import org.xbill.DNS.Type;
import org.xbill.DNS.lookup.LookupResult;
import org.xbill.DNS.lookup.LookupSession;

/** The addresses of one server, as NG112-CH, 10.5, has a client keep them. */
final class Addresses {
    private static final long MAX_TTL_SECONDS = 300;
    /** How long the old list serves after the DNS has failed, before a request waits for the DNS again. */
    private static final Duration DNS_PAUSE = Duration.ofSeconds(5);

    private final String host;
    private final LookupSession dns;
    private final InstantSource clock;
    private final Upstreams upstreams;

    private List<InetAddress> list = List.of();
    private Instant expires = Instant.MIN;
    private @Nullable InetAddress failed;
    private CompletableFuture<Void> lookup = completedFuture(null);

    /** @param dns must keep no cache of its own */
    Addresses(String host, LookupSession dns, InstantSource clock, Upstreams upstreams) {
        this.upstreams = upstreams;
        this.host = host;
        this.dns = dns;
        this.clock = clock;
    }

    /**
     * In the order to try them. Where the DNS does not answer in time, the list it gave before.
     *
     * @param afresh whether to ask the DNS although the list has not expired, as before a retry
     */
    CompletableFuture<List<InetAddress>> get(boolean afresh, Deadline deadline) {
        Optional<InetAddress> literal = Network.literal(host);
        if (literal.isPresent()) {
            return completedFuture(List.of(literal.get()));
        }
        CompletableFuture<Void> asked;
        boolean hasList;
        synchronized (this) {
            hasList = !list.isEmpty();
            if (hasList && !afresh && clock.instant().isBefore(expires)) {
                return completedFuture(ordered());
            }
            if (lookup.isDone()) {
                lookup = upstreams.followLookup(host, resolve());
            }
            asked = lookup;
        }
        return (hasList ? deadline.share(4) : deadline)
                .limit(asked)
                .handle((done, failure) -> afterLookup(failure != null));
    }

    /** That address goes last, until it answers again or another fails. */
    synchronized void failed(InetAddress address) {
        failed = address;
    }

    synchronized void answered(InetAddress address) {
        if (address.equals(failed)) {
            failed = null;
        }
    }

    private synchronized List<InetAddress> afterLookup(boolean dnsFailed) {
        if (list.isEmpty()) {
            throw new CompletionException(new UnknownHostException(host));
        }
        if (dnsFailed) {
            expires = clock.instant().plus(DNS_PAUSE);
        }
        return ordered();
    }

    private List<InetAddress> ordered() {
        return list.stream()
                .sorted(Comparator.comparing(address -> address.equals(failed)))
                .toList();
    }

    private CompletableFuture<Void> resolve() {
        return records(Type.A).exceptionallyCompose(none -> records(Type.AAAA)).thenAccept(this::keep);
    }

    private CompletableFuture<List<org.xbill.DNS.Record>> records(int type) {
        return completedFuture(host)
                .thenCompose(name -> dns.lookupAsync(Name.fromConstantString(name), type))
                .thenApply(LookupResult::getRecords)
                .thenCompose(records -> records.isEmpty()
                        ? CompletableFuture.failedFuture(new UnknownHostException(host))
                        : completedFuture(records));
    }

    private synchronized void keep(List<org.xbill.DNS.Record> records) {
        List<InetAddress> found = new ArrayList<>();
        long ttl = MAX_TTL_SECONDS;
        for (org.xbill.DNS.Record record : records) {
            ttl = Math.min(ttl, record.getTTL());
            if (record instanceof ARecord a) {
                found.add(a.getAddress());
            } else if (record instanceof AAAARecord aaaa) {
                found.add(aaaa.getAddress());
            }
        }
        list = List.copyOf(found);
        expires = clock.instant().plusSeconds(ttl);
    }
}
