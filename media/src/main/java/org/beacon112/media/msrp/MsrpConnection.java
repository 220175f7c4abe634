package org.beacon112.media.msrp;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;

/** One TCP or TLS connection. It hands each frame to the session that its To-Path names, and reads no faster than they work. */
final class MsrpConnection extends SimpleChannelInboundHandler<Frame> {
    private static final Logger LOG = Logger.getLogger(MsrpConnection.class.getName());
    private static final int MOST_IN_FLIGHT = 16;

    private final MsrpEndpoint endpoint;
    private final Channel channel;
    private final boolean secure;
    private final Set<MsrpSession> sessions = ConcurrentHashMap.newKeySet();
    private int inFlight;

    MsrpConnection(MsrpEndpoint endpoint, Channel channel, boolean secure) {
        this.endpoint = endpoint;
        this.channel = channel;
        this.secure = secure;
    }

    boolean isSecure() {
        return secure;
    }

    boolean isOpen() {
        return channel.isActive();
    }

    boolean isWritable() {
        return channel.isWritable();
    }

    void bind(MsrpSession session) {
        sessions.add(session);
        endpoint.used(this);
    }

    /** @param shared whether other sessions may yet come over it, as from a relay */
    void unbind(MsrpSession session, boolean shared) {
        if (sessions.remove(session) && sessions.isEmpty()) {
            if (shared) {
                endpoint.unused(this);
            } else {
                close();
            }
        }
    }

    void write(Frame frame) {
        channel.writeAndFlush(Unpooled.wrappedBuffer(frame.bytes()))
                .addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }

    void respond(Frame request, Status status) {
        request.response(status).ifPresent(this::write);
    }

    void close() {
        channel.close().addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Frame frame) {
        List<MsrpUri> to = MsrpUri.path(frame.header(Frame.TO_PATH));
        // By the session's id alone, since a NAT or a border may have changed the address.
        MsrpSession session = to.size() == 1 ? endpoint.session(to.get(0).session()) : null;
        if (session == null) {
            respond(frame, to.isEmpty() ? Status.BAD_REQUEST : Status.NO_SESSION);
            return;
        }
        inFlight++;
        pace();
        session.execute(() -> {
            try {
                session.received(frame, this);
            } finally {
                channel.eventLoop().execute(() -> {
                    inFlight--;
                    pace();
                });
            }
        });
    }

    private void pace() {
        channel.config().setAutoRead(inFlight < MOST_IN_FLIGHT && channel.isWritable());
    }

    @Override
    public void channelWritabilityChanged(ChannelHandlerContext context) {
        pace();
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        endpoint.used(this);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        LOG.fine(() -> "An MSRP connection is closed after " + cause.getClass().getName());
        close();
    }
}
