package org.beacon112.sip.container;

import java.nio.ByteBuffer;
import org.beacon112.sip.container.wire.Head;

/** A message as it was on the wire, for a {@link Tap}. Making one copies and parses nothing. */
public sealed interface WireMessage {
    Flow flow();

    /** About the bytes that holding it takes. */
    int size();

    /** Without the body. */
    HeaderLines lines();

    record Received(Head head, Flow flow) implements WireMessage {
        @Override
        public int size() {
            return head.size();
        }

        @Override
        public HeaderLines lines() {
            return new HeaderLines(head);
        }
    }

    /** What the container writes has CRLF for every line end. */
    record Sent(ByteBuffer bytes, Flow flow) implements WireMessage {
        private static final int EMPTY_LINE = 0x0D0A0D0A;

        @Override
        public int size() {
            return bytes.limit();
        }

        @Override
        public HeaderLines lines() {
            int end = 0;
            while (end + Integer.BYTES <= size() && bytes.getInt(end) != EMPTY_LINE) {
                // No empty line begins in these four bytes unless the last is a line break.
                end += bytes.get(end + Integer.BYTES - 1) > '\r' ? Integer.BYTES : 1;
            }
            end = Math.min(end, size());
            byte[] head = new byte[end];
            bytes.get(0, head);
            return HeaderLines.of(head);
        }
    }
}
