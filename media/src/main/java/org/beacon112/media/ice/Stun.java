package org.beacon112.media.ice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Optional;
import java.util.zip.CRC32;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.beacon112.media.rtp.Bytes;

/** The STUN (RFC 8489) that answering a connectivity check takes. */
final class Stun {
    /** An authentic binding request. */
    record Check(boolean nominates) {}

    private static final int HEADER = 20;
    private static final int COOKIE = 0x2112a442;
    private static final int BINDING_REQUEST = 0x0001;
    private static final int BINDING_SUCCESS = 0x0101;
    private static final int USERNAME = 0x0006;
    private static final int MESSAGE_INTEGRITY = 0x0008;
    private static final int XOR_MAPPED_ADDRESS = 0x0020;
    private static final int USE_CANDIDATE = 0x0025;
    private static final int FINGERPRINT = 0x8028;
    private static final int FINGERPRINT_MASK = 0x5354554e;
    private static final int DIGEST = 20;

    private Stun() {}

    /** Empty unless the datagram is a binding request to these credentials. */
    static Optional<Check> check(byte[] data, int length, IceCredentials ours) throws GeneralSecurityException {
        if (length < HEADER
                || Bytes.u16(data, 0) != BINDING_REQUEST
                || Bytes.u16(data, 2) != length - HEADER
                || Bytes.i32(data, 4) != COOKIE) {
            return Optional.empty();
        }
        boolean addressed = false;
        boolean nominates = false;
        int at = HEADER;
        while (at + 4 <= length && at + 4 + Bytes.u16(data, at + 2) <= length) {
            int type = Bytes.u16(data, at);
            int size = Bytes.u16(data, at + 2);
            if (type == MESSAGE_INTEGRITY) {
                byte[] given = Arrays.copyOfRange(data, at + 4, at + 4 + size);
                return addressed && MessageDigest.isEqual(given, integrity(data, at, ours))
                        ? Optional.of(new Check(nominates))
                        : Optional.empty();
            }
            addressed |= type == USERNAME && new String(data, at + 4, size, ISO_8859_1).startsWith(ours.ufrag() + ":");
            nominates |= type == USE_CANDIDATE;
            at += 4 + ((size + 3) & ~3);
        }
        return Optional.empty();
    }

    static byte[] success(byte[] request, InetSocketAddress source, IceCredentials ours)
            throws GeneralSecurityException {
        byte[] host = source.getAddress().getAddress();
        ByteBuffer out = ByteBuffer.allocate(HEADER + 8 + host.length + 4 + DIGEST + 8);
        out.putShort((short) BINDING_SUCCESS).putShort((short) (out.capacity() - HEADER));
        out.put(request, 4, HEADER - 4);
        out.putInt((XOR_MAPPED_ADDRESS << 16) | (4 + host.length));
        out.putShort((short) (host.length == 4 ? 1 : 2)).putShort((short) (source.getPort() ^ (COOKIE >> 16)));
        for (int i = 0; i < host.length; i++) {
            out.put((byte) (host[i] ^ request[4 + i]));
        }
        byte[] integrity = integrity(out.array(), out.position(), ours);
        out.putInt((MESSAGE_INTEGRITY << 16) | DIGEST).put(integrity);
        CRC32 crc = new CRC32();
        crc.update(out.array(), 0, out.position());
        return out.putInt((FINGERPRINT << 16) | 4)
                .putInt((int) crc.getValue() ^ FINGERPRINT_MASK)
                .array();
    }

    /** RFC 8489, 14.5: over what precedes the attribute, as if the message ended with it. */
    private static byte[] integrity(byte[] message, int at, IceCredentials ours) throws GeneralSecurityException {
        byte[] covered = Arrays.copyOf(message, at);
        Bytes.put16(covered, 2, at + 4 + DIGEST - HEADER);
        Mac hmac = Mac.getInstance("HmacSHA1");
        hmac.init(new SecretKeySpec(ours.password().getBytes(UTF_8), "HmacSHA1"));
        return hmac.doFinal(covered);
    }
}
