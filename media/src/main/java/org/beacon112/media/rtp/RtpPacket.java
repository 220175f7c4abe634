package org.beacon112.media.rtp;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/** A view of an RTP packet (RFC 3550, 5.1) in an array that it does not own. */
public final class RtpPacket {
    public static final int HEADER = 12;

    private byte[] data = new byte[HEADER];
    private int payloadOffset = HEADER;
    private int payloadLength;

    public static Optional<RtpPacket> of(byte[] datagram) {
        RtpPacket packet = new RtpPacket();
        return packet.wrap(datagram, datagram.length) ? Optional.of(packet) : Optional.empty();
    }

    /** The length of the header with its sources and extension, or -1 where that is no RTP header. */
    public static int headerLength(byte[] datagram, int length) {
        if (length < HEADER || (datagram[0] & 0xc0) != 0x80) {
            return -1;
        }
        int header = HEADER + 4 * (datagram[0] & 0x0f);
        if ((datagram[0] & 0x10) != 0) {
            header += header + 4 > length ? 4 : 4 + 4 * Bytes.u16(datagram, header + 2);
        }
        return header <= length ? header : -1;
    }

    /** Shows another datagram, if that is well formed. */
    public boolean wrap(byte[] datagram, int length) {
        int header = headerLength(datagram, length);
        if (header < 0) {
            return false;
        }
        int padding = (datagram[0] & 0x20) == 0 ? 0 : datagram[length - 1] & 0xff;
        if (header + padding > length) {
            return false;
        }
        data = datagram;
        payloadOffset = header;
        payloadLength = length - header - padding;
        return true;
    }

    public boolean marker() {
        return data[1] < 0;
    }

    public int payloadType() {
        return data[1] & 0x7f;
    }

    public int sequence() {
        return Bytes.u16(data, 2);
    }

    public int timestamp() {
        return Bytes.i32(data, 4);
    }

    public int ssrc() {
        return Bytes.i32(data, 8);
    }

    public int csrcCount() {
        return data[0] & 0x0f;
    }

    public int csrc(int index) {
        return Bytes.i32(data, HEADER + 4 * Objects.checkIndex(index, csrcCount()));
    }

    /** The array that holds the packet, from index 0. */
    public byte[] data() {
        return data;
    }

    public int payloadOffset() {
        return payloadOffset;
    }

    public int payloadLength() {
        return payloadLength;
    }

    /** The same packet in an array of its own. */
    public RtpPacket copy() {
        RtpPacket copy = new RtpPacket();
        copy.data = Arrays.copyOf(data, payloadOffset + payloadLength);
        copy.payloadOffset = payloadOffset;
        copy.payloadLength = payloadLength;
        return copy;
    }

    /** A copy of the payload. */
    public byte[] payload() {
        return Arrays.copyOfRange(data, payloadOffset, payloadOffset + payloadLength);
    }
}
