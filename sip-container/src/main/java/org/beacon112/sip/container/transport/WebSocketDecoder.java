package org.beacon112.sip.container.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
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
        WebSocketServerProtocolHandler protocol = new WebSocketServerProtocolHandler(config) {
            @Override
            protected void decode(ChannelHandlerContext context, WebSocketFrame frame, List<Object> out)
                    throws Exception {
                if (frame instanceof PingWebSocketFrame || frame instanceof PongWebSocketFrame) {
                    connection.messageEnded();
                }
                super.decode(context, frame, out);
            }
        };
        pipeline.addLast(
                new HttpServerCodec(),
                new HttpObjectAggregator(MAX_HANDSHAKE_BODY),
                protocol,
                new WebSocketDecoder(intake, connection));
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof WebSocketServerProtocolHandler.HandshakeComplete) {
            connection.messageEnded();
        }
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, WebSocketFrame frame) {
        ByteBuf message = frame.content();
        if (fragments != null || !frame.isFinalFragment()) {
            ByteBuf joined = fragments == null ? Unpooled.buffer() : fragments;
            // One byte past the limit is enough to have the message refused.
            long room = intake.limits().maxMessageBytes() + 1L - joined.readableBytes();
            message = joined.writeBytes(message, (int) Math.min(room, message.readableBytes()));
            fragments = joined;
        }
        if (frame.isFinalFragment()) {
            fragments = null;
            connection.messageEnded();
            intake.packet(message, connection);
        }
    }
}
