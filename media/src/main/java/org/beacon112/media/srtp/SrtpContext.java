package org.beacon112.media.srtp;

import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.media.rtp.Bytes;
import org.beacon112.media.rtp.RtpPacket;

/** SRTP and SRTCP (RFC 3711) for one direction, in place. For one thread. */
public final class SrtpContext {
    /** The most that protection adds to a packet. */
    public static final int OVERHEAD = 14;

    /** What the methods give for a packet that is forged, replayed or cut short. */
    public static final int REFUSED = -1;

    private static final int MAX_SOURCES = 32;
    private static final int RTCP_HEADER = 8;
    private static final int RTCP_TAG = 10;
    private static final int ENCRYPTED = 0x8000_0000;

    private record Source(int ssrc, ReplayWindow rtp, ReplayWindow rtcp) {}

    private final MasterKey key;
    private final SessionKeys rtp;
    private final SessionKeys rtcp;
    private final List<Source> sources = new ArrayList<>();
    private int rtcpIndex;

    public SrtpContext(MasterKey key) {
        this.key = key;
        try {
            rtp = new SessionKeys(key, SessionKeys.RTP);
            rtcp = new SessionKeys(key, SessionKeys.RTCP);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("This Java runtime lacks AES or HMAC-SHA1", e);
        }
    }

    public MasterKey key() {
        return key;
    }

    /** Gives the new length. The array needs room for {@link #OVERHEAD}. */
    public int protectRtp(byte[] packet, int length) throws GeneralSecurityException {
        Source source = source(Bytes.i32(packet, 8));
        long index = source.rtp().estimate(Bytes.u16(packet, 2));
        source.rtp().mark(index);
        keep(source);
        rtp.crypt(packet, RtpPacket.headerLength(packet, length), length, source.ssrc(), index);
        int tag = key.suite().tagLength();
        System.arraycopy(rtp.authenticate(packet, length, (int) (index >> 16)), 0, packet, length, tag);
        return length + tag;
    }

    /** Gives the length in the clear, or {@link #REFUSED}. */
    public int unprotectRtp(byte[] packet, int length) throws GeneralSecurityException {
        int tag = key.suite().tagLength();
        int end = length - tag - key.mkiLength();
        int header = RtpPacket.headerLength(packet, end);
        if (header < 0) {
            return REFUSED;
        }
        Source source = source(Bytes.i32(packet, 8));
        long index = source.rtp().estimate(Bytes.u16(packet, 2));
        if (!source.rtp().isFresh(index)
                || !endsWith(packet, length, rtp.authenticate(packet, end, (int) (index >> 16)), tag)) {
            return REFUSED;
        }
        source.rtp().mark(index);
        keep(source);
        rtp.crypt(packet, header, end, source.ssrc(), index);
        return end;
    }

    public int protectRtcp(byte[] packet, int length) throws GeneralSecurityException {
        int index = rtcpIndex++;
        rtcp.crypt(packet, RTCP_HEADER, length, Bytes.i32(packet, 4), index);
        Bytes.put32(packet, length, ENCRYPTED | index);
        int end = length + Integer.BYTES;
        System.arraycopy(rtcp.authenticate(packet, end), 0, packet, end, RTCP_TAG);
        return end + RTCP_TAG;
    }

    public int unprotectRtcp(byte[] packet, int length) throws GeneralSecurityException {
        int end = length - RTCP_TAG - key.mkiLength() - Integer.BYTES;
        if (end < RTCP_HEADER) {
            return REFUSED;
        }
        Source source = source(Bytes.i32(packet, 4));
        int word = Bytes.i32(packet, end);
        int index = word & ~ENCRYPTED;
        if (!source.rtcp().isFresh(index)
                || !endsWith(packet, length, rtcp.authenticate(packet, end + Integer.BYTES), RTCP_TAG)) {
            return REFUSED;
        }
        source.rtcp().mark(index);
        keep(source);
        if ((word & ENCRYPTED) != 0) {
            rtcp.crypt(packet, RTCP_HEADER, end, source.ssrc(), index);
        }
        return end;
    }

    private Source source(int ssrc) {
        for (Source source : sources) {
            if (source.ssrc() == ssrc) {
                return source;
            }
        }
        return new Source(ssrc, new ReplayWindow(), new ReplayWindow());
    }

    /** Only an authentic packet makes a source known, so forgeries cannot push out a true one. */
    private void keep(Source source) {
        if (!sources.remove(source) && sources.size() == MAX_SOURCES) {
            sources.remove(0);
        }
        sources.add(source);
    }

    /** Compares in constant time. */
    private static boolean endsWith(byte[] packet, int length, byte[] digest, int tag) {
        int difference = 0;
        for (int i = 0; i < tag; i++) {
            difference |= packet[length - tag + i] ^ digest[i];
        }
        return difference == 0;
    }
}
