package org.beacon112.sip.container.transport;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.TextWebSocketFrame;
import java.lang.System.Logger.Level;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.WireMessage;
import org.beacon112.sip.container.log.SafeLog;

/** A TCP, TLS or WebSocket connection, with its deadlines and back-pressure. */
@SuppressWarnings("FutureReturnValueIgnored") // a failure to close or to schedule needs no reaction
final class Connection extends ChannelDuplexHandler implements Link, Unfinished.Holder {
    private static final SafeLog LOG = new SafeLog(Connection.class);
    private static final long MESSAGE_DEADLINE = Duration.ofSeconds(30).toNanos();
    private static final long LINGER = Duration.ofSeconds(1).toNanos();
    private static final long MAX_UNSENT_BYTES = 8 << 20;

    private final Channel channel;
    private final Flow flow;
    private final boolean accepted;
    private final Tap tap;
    private final Unfinished unfinished;
    private final Supplier<Set<String>> peerNames;
    private final long idleTimeout;
    private final long messageDeadline;
    private final Set<Runnable> holders = ConcurrentHashMap.newKeySet();
    private volatile long lastUsed = System.nanoTime();
    private boolean inMessage;
    private boolean holding;
    private long messageStart;

    Connection(
            Channel channel,
            Flow flow,
            boolean accepted,
            Limits limits,
            Supplier<Set<String>> peerNames,
            Tap tap,
            Unfinished unfinished) {
        this.unfinished = unfinished;
        this.tap = tap;
        this.channel = channel;
        this.flow = flow;
        this.accepted = accepted;
        this.peerNames = peerNames;
        idleTimeout = limits.idleTimeout().toNanos();
        messageDeadline = Math.min(MESSAGE_DEADLINE, idleTimeout);
    }

    @Override
    public Flow flow() {
        return flow;
    }

    @Override
    public InetAddress localAddress() {
        return (channel.localAddress() instanceof InetSocketAddress local
                        ? local
                        : flow.listener().address())
                .getAddress();
    }

    @Override
    public Set<String> peerNames() {
        return peerNames.get();
    }

    @Override
    public boolean isOpen() {
        return channel.isActive();
    }

    boolean isWebSocket() {
        Transport transport = flow.listener().transport();
        return transport == Transport.WS || transport == Transport.WSS;
    }

    @Override
    public void write(byte[] message, Runnable failed) {
        if (!isOpen() || channel.bytesBeforeWritable() > MAX_UNSENT_BYTES) {
            failed.run();
            return;
        }
        lastUsed = System.nanoTime();
        tap.passed(new WireMessage.Sent(ByteBuffer.wrap(message), flow));
        ByteBuf bytes = Unpooled.wrappedBuffer(message);
        channel.writeAndFlush(isWebSocket() ? frame(bytes) : bytes).addListener(written -> {
            if (!written.isSuccess()) {
                failed.run();
            }
        });
    }

    private static Object frame(ByteBuf bytes) {
        return ByteBufUtil.isText(bytes, StandardCharsets.UTF_8)
                ? new TextWebSocketFrame(bytes)
                : new BinaryWebSocketFrame(bytes);
    }

    @Override
    public void hold(Runnable closed) {
        holders.add(closed);
        if (!isOpen() && holders.remove(closed)) {
            closed.run();
        }
    }

    @Override
    public void release(Runnable closed) {
        holders.remove(closed);
    }

    void messageBegun() {
        if (!inMessage) {
            inMessage = true;
            messageStart = System.nanoTime();
        }
    }

    void messageEnded() {
        inMessage = false;
        holds(0);
    }

    /** The memory that its decoder keeps until more arrives. */
    void holds(long bytes) {
        boolean counts = bytes > Unfinished.FREE_BYTES && isOpen();
        if (counts) {
            unfinished.hold(this, bytes);
        } else if (holding) {
            unfinished.release(this);
        }
        holding = counts;
    }

    @Override
    public void displace() {
        LOG.log(Level.WARNING, "A connection was closed: half-received messages have used up their memory.", null);
        // Not at once, even on its own loop: its decoder may be at work.
        channel.eventLoop().execute(channel::close);
    }

    /** Closing at once, with input unread, would reset the connection and could take our last response with it. */
    void closeSoon() {
        channel.eventLoop().schedule(() -> channel.close(), LINGER, NANOSECONDS);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        long period = messageDeadline / 4;
        Future<?> watch = channel.eventLoop().scheduleWithFixedDelay(this::closeIfOverdue, period, period, NANOSECONDS);
        channel.closeFuture().addListener(closed -> watch.cancel(false));
    }

    private void closeIfOverdue() {
        long now = System.nanoTime();
        if ((inMessage && now - messageStart > messageDeadline)
                || (holders.isEmpty() && now - lastUsed > idleTimeout)) {
            channel.close();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) {
        lastUsed = System.nanoTime();
        messageBegun();
        context.fireChannelRead(bytes);
    }

    /** A peer that does not read its responses is not read. Our own connections always are, or both ends could wait. */
    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        channel.config().setAutoRead(!accepted || channel.isWritable());
        context.fireChannelWritabilityChanged();
    }

    /** Netty's decoders ask for more input of their own accord. */
    @Override
    public void read(ChannelHandlerContext context) {
        if (channel.config().isAutoRead()) {
            context.read();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        context.fireChannelInactive();
        holds(0);
        for (Runnable holder : List.copyOf(holders)) {
            if (holders.remove(holder)) {
                holder.run();
            }
        }
    }
}
