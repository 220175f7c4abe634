package org.beacon112.sip.container.transport;

import io.netty.channel.EventLoopGroup;
import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Looks host names up off the event loops. Each name takes one thread, so a slow one delays no other. */
final class Resolver {
    private static final int MAX_LOOKUPS = 64;
    private static final long DEADLINE_SECONDS = 4;

    private final EventLoopGroup loops;
    private final ThreadPoolExecutor pool;
    private final Map<String, CompletableFuture<InetAddress>> running = new ConcurrentHashMap<>();

    Resolver(EventLoopGroup loops, ThreadFactory threads) {
        this.loops = loops;
        pool = new ThreadPoolExecutor(0, MAX_LOOKUPS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), threads);
    }

    CompletableFuture<InetAddress> resolve(String host) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
        if (literal != null) {
            return CompletableFuture.completedFuture(literal);
        }
        if (host.toLowerCase(Locale.ROOT).endsWith(".invalid")) { // RFC 6761 6.4
            return CompletableFuture.failedFuture(new UnknownHostException(host));
        }
        CompletableFuture<InetAddress> result = new CompletableFuture<>();
        CompletableFuture<InetAddress> earlier = running.putIfAbsent(host, result);
        if (earlier != null) {
            return earlier;
        }
        try {
            pool.execute(() -> lookUp(host, result));
        } catch (RejectedExecutionException e) {
            running.remove(host);
            result.completeExceptionally(new UnknownHostException(host));
        }
        return result;
    }

    private void lookUp(String host, CompletableFuture<InetAddress> result) {
        Future<?> deadline = loops.schedule(
                () -> result.completeExceptionally(new UnknownHostException(host)), DEADLINE_SECONDS, TimeUnit.SECONDS);
        try {
            result.complete(InetAddress.getAllByName(host)[0]);
        } catch (UnknownHostException e) {
            result.completeExceptionally(e);
        } finally {
            running.remove(host);
            deadline.cancel(false);
        }
    }

    void close() {
        pool.shutdownNow();
    }
}
