package org.beacon112.sip.container.transport;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.util.List;
import org.beacon112.sip.container.wire.Head;
import org.jspecify.annotations.Nullable;

/** Cuts a TCP or TLS stream into messages (RFC 3261 18.3). */
final class StreamDecoder extends ByteToMessageDecoder {
    private final Intake intake;
    private final Connection connection;
    private @Nullable Head head;
    private int searched;
    private int lineBreaks;
    private int bodyLength;
    private long toDiscard;

    StreamDecoder(Intake intake, Connection connection) {
        this.intake = intake;
        this.connection = connection;
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object bytes) throws Exception {
        super.channelRead(context, bytes);
        // The capacity, since one byte of the next message keeps the whole buffer of the last.
        connection.holds(internalBuffer().capacity() + (head == null ? 0L : head.size()));
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (toDiscard > 0) {
            discard(in);
        } else if (head == null) {
            readHead(in);
        }
        if (head != null && in.readableBytes() >= bodyLength) {
            Head complete = head;
            head = null;
            connection.messageEnded();
            intake.receiver().receive(complete, Intake.read(in, bodyLength), connection);
        }
    }

    private void discard(ByteBuf in) {
        int length = (int) Math.min(toDiscard, in.readableBytes());
        in.skipBytes(length);
        toDiscard -= length;
        if (toDiscard == 0) {
            connection.messageEnded();
        }
    }

    private void readHead(ByteBuf in) {
        lineBreaks += Intake.skipLineBreaks(in);
        if (lineBreaks >= Intake.PING_LENGTH) {
            lineBreaks = 0;
            connection.write(Intake.pong());
        }
        if (!in.isReadable()) {
            connection.messageEnded();
            return;
        }
        lineBreaks = 0;
        connection.messageBegun();
        int length = Intake.headLength(in, searched);
        if (length >= 0) {
            searched = 0;
            expectBody(Head.of(Intake.read(in, length)), length);
        } else if (in.readableBytes() >= Head.MAX_BYTES) {
            Intake.refuseLongHead(in, connection);
            giveUp();
        } else {
            searched = in.readableBytes();
        }
    }

    private void expectBody(Head next, int headLength) {
        long declared = next.contentLength();
        long length = Math.min(Math.max(declared, 0), Long.MAX_VALUE - headLength);
        if (declared == Head.BAD_LENGTH) {
            next.refusal(400, "Bad Content-Length Header").ifPresent(connection::write);
            giveUp();
        } else if (intake.admits(next, headLength + length, connection)) {
            head = next;
            bodyLength = (int) length;
        } else if (length > 0) {
            toDiscard = length;
        } else {
            connection.messageEnded();
        }
    }

    /** The start of the next message cannot be found. */
    private void giveUp() {
        toDiscard = Long.MAX_VALUE;
        connection.closeSoon();
    }
}
