package org.beacon112.media.ice;

import java.net.InetSocketAddress;
import java.security.GeneralSecurityException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One component of a lite ICE agent (RFC 8445, 2.5). The peer's addresses are learnt from its checks alone, so its
 * candidates are not needed, and may be mDNS names or never be sent. For one thread.
 */
public final class IceLite {
    /** RFC 7675, 5.1. */
    private static final long CONSENT = TimeUnit.SECONDS.toNanos(30);

    private static final int MAX_ADDRESSES = 16;

    private final Deque<InetSocketAddress> checked = new ArrayDeque<>();
    private IceCredentials credentials;
    private @Nullable InetSocketAddress selected;
    private long consented;

    public IceLite(IceCredentials credentials) {
        this.credentials = credentials;
    }

    /** Media stays on the old path until the peer has chosen a new one. */
    public void restart(IceCredentials next) {
        credentials = next;
    }

    /** The answer to a check. Strangers get none, so that we cannot be made to flood another. */
    public Optional<byte[]> answer(byte[] data, int length, InetSocketAddress from, long nanoTime)
            throws GeneralSecurityException {
        Optional<Stun.Check> check = Stun.check(data, length, credentials);
        if (check.isEmpty()) {
            return Optional.empty();
        }
        if (!checked.remove(from) && checked.size() == MAX_ADDRESSES) {
            checked.remove();
        }
        checked.add(from);
        if (check.get().nominates() || target(nanoTime) == null) {
            selected = from;
        }
        proven(from, nanoTime);
        return Optional.of(Stun.success(data, from, credentials));
    }

    public boolean admits(InetSocketAddress from) {
        return from.equals(selected) || checked.contains(from);
    }

    /** An authentic packet renews consent as a check does, since SIP phones stop checking once connected. */
    public void proven(InetSocketAddress from, long nanoTime) {
        if (from.equals(selected)) {
            consented = nanoTime;
        }
    }

    /** Where to send; absent before the first check, and once consent has run out. */
    public @Nullable InetSocketAddress target(long nanoTime) {
        return nanoTime - consented < CONSENT ? selected : null;
    }
}
