package org.beacon112.media.rtp;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Reads and writes the packets of RTCP (RFC 3550, 6) and of its feedback (RFC 4585, RFC 5104). */
public final class Rtcp {
    /** The common header and the sender's SSRC. */
    public static final int HEADER = 8;

    private static final int SENDER_REPORT = 200;
    private static final int RECEIVER_REPORT = 201;
    private static final int SOURCE_DESCRIPTION = 202;
    private static final int BYE = 203;
    private static final int PAYLOAD_FEEDBACK = 206;
    private static final int PLI = 1;
    private static final int FIR = 4;
    private static final int CNAME = 1;
    private static final int NAME = 2;
    private static final long NTP_TO_UNIX = 2_208_988_800L;

    /** The most bytes that {@link #source} writes for a name of 40 characters. */
    public static final int LONGEST_SOURCE = 184;

    /** What a compound packet tells. */
    public interface Listener {
        /** The time is the middle 32 bits of the NTP timestamp. */
        void senderReport(int sender, int time, int packets);

        void receiverReport(int sender);

        void bye(int sender);

        /** A PLI or FIR for this source. */
        void pictureLost(int source);
    }

    private Rtcp() {}

    /** Tells RTCP from RTP (RFC 5761, 4). */
    public static boolean isRtcp(byte[] data) {
        return (data[1] & 0xe0) == 0xc0;
    }

    /** Whether the first packet is whole. What follows is read as far as it is whole too. */
    public static boolean isWellFormed(byte[] data, int length) {
        return size(data, 0, length) >= HEADER;
    }

    public static void read(byte[] data, int length, Listener listener) {
        int at = 0;
        for (int size = size(data, at, length); size > 0; size = size(data, at, length)) {
            int type = data[at + 1] & 0xff;
            int format = data[at] & 0x1f;
            if (type == SENDER_REPORT && size >= 28) {
                listener.senderReport(Bytes.i32(data, at + 4), Bytes.i32(data, at + 10), Bytes.i32(data, at + 20));
            } else if (type == RECEIVER_REPORT && size >= HEADER) {
                listener.receiverReport(Bytes.i32(data, at + 4));
            } else if (type == BYE && size >= HEADER) {
                listener.bye(Bytes.i32(data, at + 4));
            } else if (type == PAYLOAD_FEEDBACK && format == PLI && size >= 12) {
                listener.pictureLost(Bytes.i32(data, at + 8));
            } else if (type == PAYLOAD_FEEDBACK && format == FIR) {
                for (int entry = at + 12; entry + 8 <= at + size; entry += 8) {
                    listener.pictureLost(Bytes.i32(data, entry));
                }
            }
            at += size;
        }
    }

    /** To be followed by so many report blocks. */
    public static void senderReport(ByteBuffer out, int ssrc, int timestamp, int packets, int octets, int blocks) {
        long millis = System.currentTimeMillis();
        header(out, blocks, SENDER_REPORT, 6 + 6 * blocks, ssrc);
        out.putInt((int) (millis / 1000 + NTP_TO_UNIX)).putInt((int) (((millis % 1000) << 32) / 1000));
        out.putInt(timestamp).putInt(packets).putInt(octets);
    }

    public static void receiverReport(ByteBuffer out, int ssrc, int blocks) {
        header(out, blocks, RECEIVER_REPORT, 1 + 6 * blocks, ssrc);
    }

    public static void canonicalName(ByteBuffer out, int ssrc, String name) {
        int words = (2 + name.length()) / 4 + 1;
        header(out, 1, SOURCE_DESCRIPTION, 1 + words, ssrc);
        out.put((byte) CNAME).put((byte) name.length()).put(Arrays.copyOf(name.getBytes(US_ASCII), 4 * words - 2));
    }

    /** Describes a contributing source. Its CNAME is its number, which tells nothing of the person. */
    public static void source(ByteBuffer out, int csrc, String name) {
        byte[] canonical = "%08x".formatted(csrc).getBytes(US_ASCII);
        byte[] text = name.getBytes(UTF_8);
        int words = (4 + canonical.length + text.length) / 4 + 1;
        header(out, 1, SOURCE_DESCRIPTION, 1 + words, csrc);
        out.put((byte) CNAME).put((byte) canonical.length).put(canonical);
        out.put((byte) NAME).put((byte) text.length).put(Arrays.copyOf(text, 4 * words - 4 - canonical.length));
    }

    public static void bye(ByteBuffer out, int ssrc) {
        header(out, 1, BYE, 1, ssrc);
    }

    public static void pictureLoss(ByteBuffer out, int ssrc, int source) {
        header(out, PLI, PAYLOAD_FEEDBACK, 2, ssrc);
        out.putInt(source);
    }

    public static void fullIntraRequest(ByteBuffer out, int ssrc, int source, int number) {
        header(out, FIR, PAYLOAD_FEEDBACK, 4, ssrc);
        out.putInt(0).putInt(source).putInt(number << 24);
    }

    private static void header(ByteBuffer out, int count, int type, int words, int ssrc) {
        out.put((byte) (0x80 | count)).put((byte) type).putShort((short) words).putInt(ssrc);
    }

    /** Of the packet at an offset; 0 where there is no whole one. */
    private static int size(byte[] data, int at, int length) {
        if (at + 4 > length || (data[at] & 0xc0) != 0x80) {
            return 0;
        }
        int size = 4 + 4 * Bytes.u16(data, at + 2);
        return at + size <= length ? size : 0;
    }
}
