package org.beacon112.media.msrp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.CorruptedFrameException;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Splits a connection's bytes into frames. A relay's connection carries many sessions, so after nonsense it looks for
 * the next start line; it gives up only when none comes.
 */
final class FrameDecoder extends ByteToMessageDecoder {
    static final int LONGEST_HEAD = 16_384;

    private static final Pattern START =
            Pattern.compile("MSRP ([A-Za-z0-9][A-Za-z0-9.+%=-]{0,63}) ([A-Z]{1,32}|\\d{3}(?: \\P{Cc}*)?)");
    private static final Pattern HEADER = Pattern.compile("([A-Za-z][\\w.!%*+`'~-]*+):[ \\t]*+(\\P{Cc}*+)");

    private enum State {
        START_LINE,
        HEADERS,
        BODY,
        EXCESS
    }

    private final ByteArrayOutputStream body = new ByteArrayOutputStream();
    private Map<String, String> headers = new LinkedHashMap<>();
    private State state = State.START_LINE;
    private String transaction = "";
    private String start = "";
    private Status fault = Status.OK;
    private int headLength;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (state == State.BODY || state == State.EXCESS) {
            inBody(in, out);
            return;
        }
        int length = in.bytesBefore((byte) '\n') + 1;
        if (headLength + (length == 0 ? in.readableBytes() : length) > LONGEST_HEAD) {
            in.skipBytes(in.readableBytes());
            throw new CorruptedFrameException("No MSRP, or headers of over " + LONGEST_HEAD + " bytes");
        }
        if (length > 0) {
            headLength += length;
            String line = in.toString(in.readerIndex(), length, UTF_8).stripTrailing();
            if (state == State.START_LINE) {
                atStartLine(line);
            } else {
                inHeaders(line, out);
            }
            // The line feed before a body stays, so that an end-line is found even where it follows at once.
            in.skipBytes(state == State.BODY ? length - 1 : length);
            if (state == State.BODY) {
                inBody(in, out);
            }
        }
    }

    private void atStartLine(String line) {
        Matcher matcher = START.matcher(line);
        if (matcher.matches()) {
            transaction = matcher.group(1);
            start = matcher.group(2);
            headers = new LinkedHashMap<>();
            fault = Status.OK;
            state = State.HEADERS;
        } else if (line.isEmpty() && headLength <= 2) {
            // A keep-alive.
            headLength = 0;
        }
    }

    private void inHeaders(String line, List<Object> out) {
        Matcher header = HEADER.matcher(line);
        if (line.isEmpty()) {
            state = State.BODY;
        } else if (line.startsWith(Frame.END_LINE)) {
            char flag = line.charAt(line.length() - 1);
            if (!line.equals(Frame.END_LINE + transaction + flag) || !isFlag(flag)) {
                fault = Status.BAD_REQUEST;
            }
            finish(new byte[0], flag, out);
        } else if (header.matches()) {
            headers.putIfAbsent(header.group(1), header.group(2));
        } else {
            fault = Status.BAD_REQUEST;
            if (START.matcher(line).matches()) {
                finish(new byte[0], '#', out);
                atStartLine(line);
            }
        }
    }

    private void inBody(ByteBuf in, List<Object> out) {
        ByteBuf endLine = Unpooled.wrappedBuffer(("\n" + Frame.END_LINE + transaction).getBytes(US_ASCII));
        int length = endLine.readableBytes();
        for (int at = ByteBufUtil.indexOf(endLine, in); at >= 0; at = ByteBufUtil.indexOf(endLine, in)) {
            take(in, at - in.readerIndex(), out);
            if (in.readableBytes() < length + 2) {
                return;
            }
            char flag = (char) in.getByte(at + length);
            byte next = in.getByte(at + length + 1);
            if (isFlag(flag) && (next == '\r' || next == '\n')) {
                in.skipBytes(length + 1);
                finish(content(), flag, out);
                return;
            }
            take(in, 1, out);
        }
        take(in, Math.max(0, in.readableBytes() - length), out);
    }

    /** A chunk past the limit is refused at once, so that its sender can stop. The rest of it is skipped. */
    private void take(ByteBuf in, int length, List<Object> out) {
        if (state == State.BODY && body.size() + length > Reassembly.LARGEST_MESSAGE + 2) {
            out.add(new Frame(transaction, start, headers, new byte[0], '#', Status.TOO_LARGE));
            state = State.EXCESS;
        }
        if (state == State.BODY) {
            body.writeBytes(ByteBufUtil.getBytes(in, in.readerIndex(), length));
        }
        in.skipBytes(length);
    }

    /** Without the line feed before it, and the carriage return after it. */
    private byte[] content() {
        byte[] bytes = body.toByteArray();
        if (bytes.length == 0) {
            return bytes;
        }
        return Arrays.copyOfRange(bytes, 1, bytes[bytes.length - 1] == '\r' ? bytes.length - 1 : bytes.length);
    }

    private void finish(byte[] content, char flag, List<Object> out) {
        if (state != State.EXCESS) {
            out.add(new Frame(transaction, start, headers, content, flag, fault));
        }
        body.reset();
        headLength = 0;
        state = State.START_LINE;
    }

    private static boolean isFlag(char c) {
        return c == '$' || c == '+' || c == '#';
    }
}
