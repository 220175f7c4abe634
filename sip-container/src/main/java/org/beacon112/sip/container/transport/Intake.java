package org.beacon112.sip.container.transport;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.charset.StandardCharsets;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.wire.Head;

/** What all transports share in reading a message: where its head ends, and the limits. */
record Intake(Limits limits, Receiver receiver) {
    static final int PING_LENGTH = 4;

    /** RFC 5626 4.4.1. */
    static byte[] pong() {
        return "\r\n".getBytes(StandardCharsets.US_ASCII);
    }

    static int skipLineBreaks(ByteBuf in) {
        int start = in.readerIndex();
        while (in.isReadable() && isLineBreak(in.getByte(in.readerIndex()))) {
            in.skipBytes(1);
        }
        return in.readerIndex() - start;
    }

    private static boolean isLineBreak(byte b) {
        return b == '\r' || b == '\n';
    }

    /** The length of the head with its empty line, or -1. The first {@code searched} bytes are known to hold no end. */
    static int headLength(ByteBuf in, int searched) {
        int start = in.readerIndex();
        int end = start + Math.min(in.readableBytes(), Head.MAX_BYTES);
        for (int lf = in.indexOf(start + searched, end, (byte) '\n');
                lf >= 0;
                lf = in.indexOf(lf + 1, end, (byte) '\n')) {
            int before = lf > start && in.getByte(lf - 1) == '\r' ? lf - 2 : lf - 1;
            if (before >= start && in.getByte(before) == '\n') {
                return lf + 1 - start;
            }
        }
        return -1;
    }

    static byte[] read(ByteBuf in, int length) {
        byte[] bytes = ByteBufUtil.getBytes(in, in.readerIndex(), length);
        in.skipBytes(length);
        return bytes;
    }

    /** Takes a datagram or a WebSocket message. Its own end is trusted over its Content-Length. */
    void packet(ByteBuf in, Link link) {
        int size = in.readableBytes();
        skipLineBreaks(in);
        if (!in.isReadable()) {
            if (size == PING_LENGTH) {
                link.write(pong());
            }
            return;
        }
        int headLength = headLength(in, 0);
        if (headLength < 0 && in.readableBytes() > Head.MAX_BYTES) {
            refuseLongHead(in, link);
            return;
        }
        Head head = Head.of(read(in, headLength < 0 ? in.readableBytes() : headLength));
        if (admits(head, size, link)) {
            receiver.receive(head, read(in, bodyLength(in, head.contentLength())), link);
        }
    }

    private static int bodyLength(ByteBuf in, long declared) {
        int length = in.readableBytes();
        while (length > Math.max(declared, 0) && isLineBreak(in.getByte(in.readerIndex() + length - 1))) {
            length--;
        }
        return length == declared ? length : in.readableBytes();
    }

    /** Answers 513 to a request past a limit. */
    boolean admits(Head head, long size, Link link) {
        if (size > limits.maxMessageBytes()) {
            head.refusal(513, "Message Too Large (over " + limits.maxMessageBytes() + " bytes)")
                    .ifPresent(link::write);
            return false;
        }
        if (head.fields().size() > limits.maxHeaders()) {
            head.refusal(513, "Too Many Headers (over " + limits.maxHeaders() + ")")
                    .ifPresent(link::write);
            return false;
        }
        return true;
    }

    static void refuseLongHead(ByteBuf in, Link link) {
        Head.of(read(in, Head.MAX_BYTES))
                .refusal(513, "Headers Too Large (over " + Head.MAX_BYTES + " bytes)")
                .ifPresent(link::write);
    }
}
