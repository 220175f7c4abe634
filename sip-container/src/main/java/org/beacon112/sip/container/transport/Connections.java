package org.beacon112.sip.container.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.flush.FlushConsolidationHandler;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.EventExecutor;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.log.SafeLog;
import org.jspecify.annotations.Nullable;

/** The open connections, whichever side opened them. */
@SuppressWarnings("FutureReturnValueIgnored") // a failure to close needs no reaction
final class Connections {
    static final WriteBufferWaterMark WATER_MARK = new WriteBufferWaterMark(256 << 10, 1 << 20);

    private static final SafeLog LOG = new SafeLog(Connections.class);
    private static final int CONNECT_MILLIS = 4000;
    private static final int WRITES_A_FLUSH = 32;

    /** A TLS connection serves only the name it was verified for (RFC 5923 9). */
    private record Peer(Flow flow, String name) {}

    private final EventLoopGroup loops;
    private final Limits limits;
    private final Lines lines;
    private final Tap tap;
    private final Tls tls;
    private final Map<Flow, Connection> byFlow = new ConcurrentHashMap<>();
    private final Map<Peer, CompletableFuture<Link>> dialled = new ConcurrentHashMap<>();
    private final Map<String, AtomicInteger> acceptedByZone = new ConcurrentHashMap<>();
    private final Unfinished unfinished;
    private final Shares shares = new Shares();
    private final AtomicInteger open = new AtomicInteger();

    Connections(EventLoopGroup loops, Limits limits, Lines lines, Tls tls, Tap tap) {
        this.tap = tap;
        this.loops = loops;
        this.limits = limits;
        this.lines = lines;
        this.tls = tls;
        // A buffer grows to twice its message, and a WebSocket frame to four times the limit.
        unfinished = new Unfinished(Math.max(Runtime.getRuntime().maxMemory() / 8, 16L * limits.maxMessageBytes()));
    }

    int count() {
        return open.get();
    }

    @Nullable
    Link find(Flow flow) {
        Connection connection = byFlow.get(flow);
        return connection != null && connection.isOpen() ? connection : null;
    }

    void accept(SocketChannel channel, Listener listener) {
        AtomicInteger accepted = acceptedByZone.computeIfAbsent(listener.zone(), zone -> new AtomicInteger());
        channel.closeFuture().addListener(closed -> accepted.decrementAndGet());
        int limit = limits.maxConnections();
        if (accepted.incrementAndGet() > limit) {
            LOG.log(
                    Level.WARNING,
                    "A connection was refused: zone " + listener.zone() + " is at its limit of " + limit + ".",
                    null);
            channel.close();
            return;
        }
        if (!shares.take(channel, listener.zone(), accepted.get(), limit)) {
            LOG.log(Level.WARNING, "A connection was refused: its address has its share of a nearly full zone.", null);
            channel.close();
            return;
        }
        Flow flow = new Flow(listener, channel.remoteAddress());
        if (listener.transport() == Transport.TLS || listener.transport() == Transport.WSS) {
            channel.pipeline().addLast(tls.server(flow));
        }
        register(channel, equip(channel, flow, true));
    }

    /** All who ask while a connection is being made share it. */
    CompletableFuture<Link> dial(Flow flow, String peerName) {
        Transport transport = flow.listener().transport();
        if (transport != Transport.TCP && transport != Transport.TLS) {
            return CompletableFuture.failedFuture(new IOException("Only the peer can open a WebSocket."));
        }
        Peer peer = new Peer(flow, transport == Transport.TLS ? peerName : "");
        CompletableFuture<Link> result = new CompletableFuture<>();
        CompletableFuture<Link> earlier = dialled.putIfAbsent(peer, result);
        if (earlier != null) {
            return earlier;
        }
        InetAddress local = flow.listener().address().getAddress();
        ChannelFuture connecting = new Bootstrap()
                .group(nearestLoop())
                .channel(NioSocketChannel.class)
                .disableResolver()
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MILLIS)
                .handler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        channel.closeFuture().addListener(closed -> dialled.remove(peer, result));
                        if (transport == Transport.TLS) {
                            channel.pipeline().addLast(tls.client(peerName, flow));
                        }
                        equip(channel, flow, false);
                    }
                })
                .connect(flow.remote(), local.isAnyLocalAddress() ? null : new InetSocketAddress(local, 0));
        connecting.addListener(connected -> {
            SslHandler handshake =
                    connected.isSuccess() ? connecting.channel().pipeline().get(SslHandler.class) : null;
            if (handshake == null) {
                finish(peer, result, connecting.channel(), connected.cause());
            } else {
                handshake
                        .handshakeFuture()
                        .addListener(done -> finish(peer, result, connecting.channel(), done.cause()));
            }
        });
        return result;
    }

    /** The one that asks, whose requests then leave without waking another thread. */
    private EventLoop nearestLoop() {
        for (EventExecutor loop : loops) {
            if (loop.inEventLoop()) {
                return (EventLoop) loop;
            }
        }
        return loops.next();
    }

    private void finish(Peer peer, CompletableFuture<Link> result, Channel channel, @Nullable Throwable failure) {
        if (failure == null) {
            Connection connection = channel.pipeline().get(Connection.class);
            register(channel, connection);
            result.complete(connection);
        } else {
            dialled.remove(peer, result);
            result.completeExceptionally(failure);
        }
    }

    private void register(Channel channel, Connection connection) {
        open.incrementAndGet();
        byFlow.put(connection.flow(), connection);
        channel.closeFuture().addListener(closed -> {
            byFlow.remove(connection.flow(), connection);
            open.decrementAndGet();
        });
    }

    private Connection equip(SocketChannel channel, Flow flow, boolean accepted) {
        channel.config().setKeepAlive(true).setTcpNoDelay(true).setWriteBufferWaterMark(WATER_MARK);
        SslHandler secure = channel.pipeline().get(SslHandler.class);
        Supplier<Set<String>> peerNames = secure == null ? Set::of : new PeerNames(secure, tls.certificates())::get;
        Connection connection = new Connection(channel, flow, accepted, limits, peerNames, tap, unfinished);
        ChannelPipeline pipeline =
                channel.pipeline().addLast(new FlushConsolidationHandler(WRITES_A_FLUSH, true), connection);
        Intake intake = new Intake(limits, lines.install(channel, flow.listener()));
        if (connection.isWebSocket()) {
            WebSocketDecoder.install(pipeline, intake, connection);
        } else {
            pipeline.addLast(new StreamDecoder(intake, connection));
        }
        pipeline.addLast(new ChannelInboundHandlerAdapter() {
            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                LOG.log(
                        Level.DEBUG,
                        "The connection with " + flow.remote() + " failed: "
                                + cause.getClass().getName(),
                        null);
                context.close();
            }
        });
        return connection;
    }
}
