package org.beacon112.media.video;

import java.nio.ByteBuffer;
import java.util.List;
import org.beacon112.media.rtp.RtpSender;

/**
 * One access unit of H.264.
 *
 * @param units its NAL units, without start codes
 * @param key whether it is an IDR picture
 * @param entry whether a viewer is to begin here
 */
record Picture(List<byte[]> units, int timestamp, boolean key, boolean entry) {
    static final int IDR = 5;
    static final int SPS = 7;
    static final int PPS = 8;
    static final int STAP_A = 24;
    static final int FU_A = 28;
    static final int FIRST_FRAGMENT = 0x80;
    static final int LAST_FRAGMENT = 0x40;

    static int type(byte header) {
        return header & 0x1f;
    }

    byte[] annexB() {
        ByteBuffer out = ByteBuffer.allocate(
                units.stream().mapToInt(unit -> Integer.BYTES + unit.length).sum());
        units.forEach(unit -> out.putInt(1).put(unit));
        return out.array();
    }

    /** Sends each unit alone where it fits, which both packetization modes allow, and else in fragments (RFC 6184). */
    void send(RtpSender sender, int payloadType, int sentTimestamp) {
        byte[] fragment = new byte[RtpSender.MAX_PAYLOAD];
        for (int i = 0; i < units.size(); i++) {
            byte[] unit = units.get(i);
            boolean lastUnit = i == units.size() - 1;
            if (unit.length <= VideoFormat.MAX_WHOLE_UNIT) {
                sender.send(payloadType, lastUnit, sentTimestamp, unit, 0, unit.length);
                continue;
            }
            fragment[0] = (byte) ((unit[0] & 0xe0) | FU_A);
            for (int at = 1; at < unit.length; at += fragment.length - 2) {
                int length = Math.min(fragment.length - 2, unit.length - at);
                boolean last = at + length == unit.length;
                fragment[1] = (byte) ((at == 1 ? FIRST_FRAGMENT : 0) | (last ? LAST_FRAGMENT : 0) | type(unit[0]));
                System.arraycopy(unit, at, fragment, 2, length);
                sender.send(payloadType, lastUnit && last, sentTimestamp, fragment, 0, length + 2);
            }
        }
    }
}
