package org.beacon112.media.msrp;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Makes one session's messages of their chunks, which may be interleaved, overlap or come out of order (RFC 4975, 7.3.1). */
final class Reassembly {
    static final int LARGEST_MESSAGE = 65_536;

    /** A further one displaces the oldest. */
    private static final int MOST_UNFINISHED = 16;

    private static final Pattern RANGE = Pattern.compile("(\\d{1,18})-(?:\\d{1,18}|\\*)/(\\d{1,18}|\\*)");

    /** What came of a chunk; with the message if it was the last that lacked. */
    record Outcome(Status status, @Nullable Part message) {}

    private static final class Unfinished {
        final BitSet received = new BitSet();
        byte[] bytes = new byte[0];
        String type = "";
        int length = -1;
    }

    private final Map<String, Unfinished> unfinished = new LinkedHashMap<>();

    /** @param displaced told when an unfinished message is given up */
    Outcome add(Frame chunk, Runnable displaced) {
        String id = chunk.header(Frame.MESSAGE_ID);
        String declared = chunk.header(Frame.BYTE_RANGE);
        Matcher range = RANGE.matcher(declared.isEmpty() ? "1-*/*" : declared);
        if (!range.matches() || Long.parseLong(range.group(1)) == 0 || id.isEmpty()) {
            return new Outcome(Status.BAD_REQUEST, null);
        }
        long from = Long.parseLong(range.group(1)) - 1;
        long total = range.group(2).equals("*") ? 0 : Long.parseLong(range.group(2));
        if (Math.max(total, from + chunk.body().length) > LARGEST_MESSAGE) {
            forget(id);
            return new Outcome(Status.TOO_LARGE, null);
        }
        if (chunk.flag() == '#') {
            forget(id);
            return new Outcome(Status.OK, null);
        }
        Unfinished message = unfinished.computeIfAbsent(id, any -> new Unfinished());
        place(chunk, (int) from, message);
        if (message.length >= 0 && message.received.nextClearBit(0) >= message.length) {
            forget(id);
            String type = message.type.isEmpty() ? "text/plain" : message.type;
            return new Outcome(Status.OK, Part.of(type, Arrays.copyOf(message.bytes, message.length)));
        }
        if (unfinished.size() > MOST_UNFINISHED) {
            forget(unfinished.keySet().iterator().next());
            displaced.run();
        }
        return new Outcome(Status.OK, null);
    }

    void forget(String messageId) {
        unfinished.remove(messageId);
    }

    /** The body's own length counts, since a chunk may have been interrupted. */
    private static void place(Frame chunk, int from, Unfinished message) {
        int end = from + chunk.body().length;
        if (end > message.bytes.length) {
            message.bytes = Arrays.copyOf(message.bytes, Math.min(LARGEST_MESSAGE, 2 * end));
        }
        System.arraycopy(chunk.body(), 0, message.bytes, from, chunk.body().length);
        message.received.set(from, end);
        if (message.type.isEmpty()) {
            message.type = chunk.header(Frame.CONTENT_TYPE);
        }
        if (chunk.flag() == '$') {
            message.length = end;
        }
    }
}
