package org.beacon112.media.msrp;

import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.group.ChannelGroup;
import io.netty.channel.group.DefaultChannelGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.handler.ssl.SslHandler;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import javax.net.ssl.SSLEngine;
import org.jspecify.annotations.Nullable;

/** A node's two MSRP ports, plain and TLS, which all its sessions share. Safe for any thread. */
public final class MsrpEndpoint implements AutoCloseable {
    /** Connections that belong to no session. A further one displaces the oldest. */
    private static final int MOST_UNUSED = 256;

    private static final long UNUSED_SECONDS = 30;

    /**
     * @param port 0 for any that is free, and so for {@code tlsPort}
     * @param mayConnect asked before we connect to where a peer's SDP points
     */
    public record Config(InetAddress bind, int port, int tlsPort, MsrpTls tls, Predicate<InetAddress> mayConnect) {}

    private final Config config;
    private final Dialler dialler;
    private final ChannelGroup channels;
    private final Map<String, MsrpSession> sessions = new ConcurrentHashMap<>();
    private final Map<MsrpConnection, Long> unusedSince = new LinkedHashMap<>();
    private final Future<?> sweeping;
    private final int port;
    private final int tlsPort;

    /** @throws IOException if a port cannot be had */
    public MsrpEndpoint(Config config, EventLoopGroup loops) throws IOException {
        this.config = config;
        channels = new DefaultChannelGroup(loops.next(), true);
        port = listen(loops, config.port(), false);
        tlsPort = listen(loops, config.tlsPort(), true);
        dialler = new Dialler(config);
        sweeping = loops.scheduleWithFixedDelay(this::sweep, 5, 5, TimeUnit.SECONDS);
    }

    private int listen(EventLoopGroup loops, int wanted, boolean secure) throws IOException {
        ChannelFuture binding = new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childOption(ChannelOption.SO_KEEPALIVE, true)
                .childHandler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        unused(attach(channel, secure ? serverEngine() : null));
                    }
                })
                .bind(config.bind(), wanted)
                .awaitUninterruptibly();
        if (!binding.isSuccess()) {
            channels.close().awaitUninterruptibly();
            throw new IOException("Cannot listen for MSRP on TCP port " + wanted + ": "
                    + binding.cause().getMessage());
        }
        channels.add(binding.channel());
        return ((InetSocketAddress) binding.channel().localAddress()).getPort();
    }

    private SSLEngine serverEngine() {
        SSLEngine engine = config.tls().context().createSSLEngine();
        engine.setUseClientMode(false);
        engine.setEnabledProtocols(config.tls().parameters().getProtocols());
        engine.setEnabledCipherSuites(config.tls().parameters().getCipherSuites());
        return engine;
    }

    MsrpConnection attach(Channel channel, @Nullable SSLEngine tls) {
        channels.add(channel);
        if (tls != null) {
            channel.pipeline().addLast(new SslHandler(tls));
        }
        MsrpConnection connection = new MsrpConnection(this, channel, tls != null);
        channel.pipeline().addLast(new FrameDecoder(), connection);
        return connection;
    }

    /** How many sessions are open. */
    public int sessions() {
        return sessions.size();
    }

    MsrpUri uri(InetAddress announced, boolean secure, String session) {
        return new MsrpUri(secure, announced.getHostAddress(), secure ? tlsPort : port, session);
    }

    List<String> fingerprints() {
        return config.tls().certificates().stream()
                .map(certificate -> FingerprintTrust.fingerprint(certificate, "SHA-256"))
                .toList();
    }

    CompletableFuture<MsrpConnection> connect(MsrpUri to, List<String> fingerprints, EventLoop loop) {
        return dialler.connect(this, to, fingerprints, loop);
    }

    void register(String id, MsrpSession session) {
        sessions.put(id, session);
    }

    void unregister(String id) {
        sessions.remove(id);
    }

    @Nullable
    MsrpSession session(String id) {
        return sessions.get(id);
    }

    synchronized void used(MsrpConnection connection) {
        unusedSince.remove(connection);
    }

    synchronized void unused(MsrpConnection connection) {
        unusedSince.putIfAbsent(connection, System.nanoTime());
        if (unusedSince.size() > MOST_UNUSED) {
            drop(unusedSince.keySet().iterator().next());
        }
    }

    private synchronized void sweep() {
        long limit = System.nanoTime() - TimeUnit.SECONDS.toNanos(UNUSED_SECONDS);
        unusedSince.entrySet().stream()
                .filter(entry -> entry.getValue() - limit < 0)
                .map(Map.Entry::getKey)
                .toList()
                .forEach(this::drop);
    }

    private void drop(MsrpConnection connection) {
        unusedSince.remove(connection);
        connection.close();
    }

    @Override
    public void close() {
        sweeping.cancel(false);
        dialler.close();
        channels.close().awaitUninterruptibly(2, TimeUnit.SECONDS);
    }
}
