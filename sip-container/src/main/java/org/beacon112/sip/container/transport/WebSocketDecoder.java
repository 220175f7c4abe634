package org.beacon112.sip.container.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelPipeline;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.codec.http.websocketx.PingWebSocketFrame;
import io.netty.handler.codec.http.websocketx.PongWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolConfig;
import io.netty.handler.codec.http.websocketx.WebSocketServerProtocolHandler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** SIP over WebSocket (RFC 7118): one SIP message in each WebSocket message. */
final class WebSocketDecoder extends SimpleChannelInboundHandler<WebSocketFrame> {
    /** A frame is read whole, so that it can be answered 513. One this many times too large closes with 1009. */
    private static final long OVERSIZE_FACTOR = 4;

    private static final int MAX_HANDSHAKE_BODY = 1024;

    private final Intake intake;
    private final Connection connection;
    private @Nullable ByteBuf fragments;
    private long unframed;

    /** Read since the frame decoder was last empty, which is when it gives its buffer back. */
    private long buffered;

    private WebSocketDecoder(Intake intake, Connection connection) {
        this.intake = intake;
        this.connection = connection;
    }

    static void install(ChannelPipeline pipeline, Intake intake, Connection connection) {
        WebSocketServerProtocolConfig config = WebSocketServerProtocolConfig.newBuilder()
                .websocketPath("/")
                .checkStartsWith(true)
                .subprotocols("sip")
                .withUTF8Validator(false)
                .maxFramePayloadLength(
                        (int) Math.min(OVERSIZE_FACTOR * intake.limits().maxMessageBytes(), Integer.MAX_VALUE))
                .build();
        WebSocketDecoder decoder = new WebSocketDecoder(intake, connection);
        WebSocketServerProtocolHandler protocol = new WebSocketServerProtocolHandler(config) {
            @Override
            protected void decode(ChannelHandlerContext context, WebSocketFrame frame, List<Object> out)
                    throws Exception {
                decoder.framed(frame.content().readableBytes());
                // Between fragments, these would let a message stay unfinished for ever.
                if ((frame instanceof PingWebSocketFrame || frame instanceof PongWebSocketFrame)
                        && decoder.fragments == null) {
                    connection.messageEnded();
                }
                super.decode(context, frame, out);
            }
        };
        pipeline.addLast(
                decoder.new Meter(),
                new HttpServerCodec(),
                new HttpObjectAggregator(MAX_HANDSHAKE_BODY),
                protocol,
                decoder);
    }

    /** Netty does not tell what its decoder holds, so this counts what goes in, and {@link #framed} what comes out. */
    private final class Meter extends ChannelInboundHandlerAdapter {
        @Override
        public void channelRead(ChannelHandlerContext context, Object bytes) {
            int length = ((ByteBuf) bytes).readableBytes();
            unframed += length;
            buffered += length;
            context.fireChannelRead(bytes);
            buffered = unframed <= 0
                    ? 0
                    : Math.min(buffered, 2 * OVERSIZE_FACTOR * intake.limits().maxMessageBytes());
            connection.holds(buffered + (fragments == null ? 0 : fragments.capacity()));
        }
    }

    /** A client's frame has a mask, and its length in the shortest form (RFC 6455 5.2). */
    private void framed(int payload) {
        unframed -= payload + (payload < 126 ? 6 : payload < 65_536 ? 8 : 14);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
            unframed = 0;
            connection.messageEnded();
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        ByteBuf message = frame.content();
        if (fragments != null || !frame.isFinalFragment()) {
            ByteBuf joined = fragments == null ? context.alloc().buffer() : fragments;
            fragments = joined;
            // One byte past the limit is enough to have the message refused.
            long room = intake.limits().maxMessageBytes() + 1L - joined.readableBytes();
            message = joined.writeBytes(message, (int) Math.min(room, message.readableBytes()));
        }
        if (frame.isFinalFragment()) {
            connection.messageEnded();
            try {
                intake.packet(message, connection);
            } finally {
                dropFragments();
            }
        }
    }

    @Override
    public void handlerRemoved(ChannelHandlerContext context) {
        dropFragments();
    }

    private void dropFragments() {
        if (fragments != null) {
            fragments.release();
            fragments = null;
        }
    }
}
