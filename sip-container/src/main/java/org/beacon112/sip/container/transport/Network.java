package org.beacon112.sip.container.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.channel.socket.SocketChannel;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.log.SafeLog;
import org.jspecify.annotations.Nullable;

/** The listeners and connections of one container. Nothing here blocks but {@link #bind} and {@link #close}. */
public final class Network {
    private static final SafeLog LOG = new SafeLog(Network.class);
    private static final int MAX_DATAGRAM = 65_535;
    private static final int DATAGRAMS_A_READ = 16;

    /** Putting a request in line costs a twentieth of serving it, and must keep ahead of any sender. */
    private static final int DATAGRAMS_INTO_LINE = 512;

    private static final int UDP_RECEIVE_BUFFER = 4 << 20;

    private final EventLoopGroup loops;
    private final Limits limits;
    private final Lines lines;
    private final Tap tap;
    private final Connections connections;
    private final Resolver resolver;
    private final Map<Listener, Channel> bound = new ConcurrentHashMap<>();

    public Network(ContainerConfig config, EventLoopGroup loops, Receiver receiver) {
        this.loops = loops;
        tap = config.tap();
        limits = config.limits();
        lines = new Lines(receiver, tap, Runtime.getRuntime().maxMemory() / 16, System::nanoTime);
        connections = new Connections(loops, limits, lines, new Tls(config.tls(), config.clientCertificates()), tap);
        resolver = new Resolver(loops, config.threads());
    }

    /** Takes the port, but reads nothing until {@link #startReading}. */
    public void bind(Listener listener) throws IOException {
        ChannelFuture binding = listener.transport() == Transport.UDP ? bindDatagrams(listener) : bindStreams(listener);
        if (!binding.awaitUninterruptibly().isSuccess()) {
            throw new IOException("Cannot listen for SIP on %s port %d of %s: %s."
                    .formatted(
                            listener.transport(),
                            listener.address().getPort(),
                            listener.address().getHostString(),
                            binding.cause().getMessage()));
        }
        bound.put(listener, binding.channel());
    }

    public void startReading() {
        bound.values().forEach(channel -> channel.config().setAutoRead(true));
    }

    private ChannelFuture bindStreams(Listener listener) {
        return new ServerBootstrap()
                .group(loops)
                .channel(NioServerSocketChannel.class)
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.SO_REUSEADDR, true)
                .childHandler(new ChannelInitializer<SocketChannel>() {
                    @Override
                    protected void initChannel(SocketChannel channel) {
                        connections.accept(channel, listener);
                    }
                })
                .bind(listener.address());
    }

    private ChannelFuture bindDatagrams(Listener listener) {
        return new Bootstrap()
                .group(loops)
                .channel(NioDatagramChannel.class)
                .disableResolver()
                .option(ChannelOption.AUTO_READ, false)
                .option(ChannelOption.SO_RCVBUF, UDP_RECEIVE_BUFFER)
                .option(ChannelOption.WRITE_BUFFER_WATER_MARK, Connections.WATER_MARK)
                .handler(new ChannelInitializer<Channel>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        Intake intake = new Intake(limits, lines.install(channel, listener));
                        int aRead = intake.receiver() instanceof Line ? DATAGRAMS_INTO_LINE : DATAGRAMS_A_READ;
                        channel.config()
                                .setRecvByteBufAllocator(
                                        new FixedRecvByteBufAllocator(MAX_DATAGRAM).maxMessagesPerRead(aRead));
                        channel.pipeline().addLast(reader(intake, listener));
                    }
                })
                .bind(listener.address());
    }

    private ChannelHandler reader(Intake intake, Listener listener) {
        return new SimpleChannelInboundHandler<DatagramPacket>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
                intake.packet(
                        packet.content(),
                        new DatagramLink(context.channel(), new Flow(listener, packet.sender()), tap));
            }

            @Override
            public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                LOG.log(Level.WARNING, "A datagram could not be read.", cause);
            }
        };
    }

    /** Null if the flow is closed. */
    public @Nullable Link find(Flow flow) {
        if (flow.listener().transport() != Transport.UDP) {
            return connections.find(flow);
        }
        Channel channel = bound.get(flow.listener());
        return channel == null ? null : new DatagramLink(channel, flow, tap);
    }

    /** The flow's link, connected if need be. Over TLS, the peer has proved the name. */
    public CompletableFuture<Link> open(Flow flow, String peerName) {
        Link link = flow.listener().transport() == Transport.TLS ? null : find(flow);
        return link == null ? connections.dial(flow, peerName) : CompletableFuture.completedFuture(link);
    }

    public CompletableFuture<InetAddress> resolve(String host) {
        return resolver.resolve(host);
    }

    public int openConnections() {
        return connections.count();
    }

    public boolean hasBacklog() {
        return lines.hasBacklog();
    }

    /** Frees the ports. Connections end with the event loops. */
    public void close() {
        bound.values().forEach(channel -> channel.close().awaitUninterruptibly());
        bound.clear();
        resolver.close();
    }
}
