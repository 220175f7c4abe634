package org.beacon112.media.text;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** The payload of {@code text/red} (RFC 2198). Lists hold the oldest block first, and the primary last. */
final class Redundancy {
    private static final int LONGEST_OFFSET = 0x3fff;

    /** A T140block, with the timestamp at which it was the primary. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Block(int timestamp, byte[] data) {
        boolean isEmpty() {
            return data.length == 0;
        }
    }

    private Redundancy() {}

    static byte[] write(int t140, List<Block> blocks) {
        Block primary = blocks.get(blocks.size() - 1);
        int text = blocks.stream().mapToInt(block -> block.data().length).sum();
        ByteBuffer payload = ByteBuffer.allocate(4 * blocks.size() - 3 + text);
        for (Block block : blocks.subList(0, blocks.size() - 1)) {
            int offset = Math.min(primary.timestamp() - block.timestamp(), LONGEST_OFFSET);
            payload.putInt(((0x80 | t140) << 24) | (offset << 10) | block.data().length);
        }
        payload.put((byte) t140);
        blocks.forEach(block -> payload.put(block.data()));
        return payload.array();
    }

    /** No blocks if the payload is malformed. A block of another type than T.140 is read as empty. */
    static List<Block> read(int t140, int timestamp, byte[] payload) {
        ByteBuffer in = ByteBuffer.wrap(payload);
        List<Integer> headers = new ArrayList<>();
        while (in.remaining() > 4 && in.get(in.position()) < 0) {
            headers.add(in.getInt());
        }
        int primaryType = in.hasRemaining() ? in.get() : -1;
        if (primaryType < 0 || headers.stream().mapToInt(h -> h & 0x3ff).sum() > in.remaining()) {
            return List.of();
        }
        List<Block> blocks = new ArrayList<>();
        for (int header : headers) {
            byte[] data = take(in, header & 0x3ff, ((header >> 24) & 0x7f) == t140);
            blocks.add(new Block(timestamp - ((header >> 10) & LONGEST_OFFSET), data));
        }
        blocks.add(new Block(timestamp, take(in, in.remaining(), primaryType == t140)));
        return blocks;
    }

    private static byte[] take(ByteBuffer in, int length, boolean isText) {
        byte[] data = new byte[length];
        in.get(data);
        return isText ? data : new byte[0];
    }
}
