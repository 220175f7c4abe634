package org.beacon112.media.srtp;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.beacon112.media.rtp.Bytes;

/** The cipher and the authenticator of SRTP or of SRTCP, derived from a master key (RFC 3711, 4). */
final class SessionKeys {
    static final int RTP = 0;
    static final int RTCP = 3;

    private static final int BLOCK = 16;
    private static final int CHUNK = 16 * BLOCK;
    private static final int DIGEST = 20;

    private final Cipher aes;
    private final Mac hmac;
    private final byte[] salt;
    private final byte[] iv = new byte[BLOCK];
    private final byte[] counters = new byte[CHUNK];
    private final byte[] keyStream = new byte[CHUNK];
    private final byte[] digest = new byte[DIGEST];

    /** Derives the keys with the three labels from {@code firstLabel} on. */
    SessionKeys(MasterKey master, int firstLabel) throws GeneralSecurityException {
        int keyLength = master.suite().keyLength();
        byte[] secret = master.keyAndSalt();
        byte[] masterSalt = Arrays.copyOfRange(secret, keyLength, secret.length);
        aes = blockCipher();
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(secret, 0, keyLength, "AES"));
        byte[] cipherKey = derive(masterSalt, firstLabel, keyLength);
        byte[] authenticationKey = derive(masterSalt, firstLabel + 1, DIGEST);
        salt = derive(masterSalt, firstLabel + 2, Suite.SALT);
        aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(cipherKey, "AES"));
        hmac = Mac.getInstance("HmacSHA1");
        hmac.init(new SecretKeySpec(authenticationKey, "HmacSHA1"));
    }

    // Only counter blocks are encrypted. The JDK's own counter mode would be set up anew for each packet.
    @SuppressWarnings("InsecureCryptoUsage")
    private static Cipher blockCipher() throws GeneralSecurityException {
        return Cipher.getInstance("AES/ECB/NoPadding");
    }

    /** Encrypts or decrypts in place. */
    void crypt(byte[] data, int from, int to, int ssrc, long index) throws GeneralSecurityException {
        System.arraycopy(salt, 0, iv, 0, Suite.SALT);
        Bytes.put32(iv, 4, Bytes.i32(iv, 4) ^ ssrc);
        Bytes.put32(iv, 8, Bytes.i32(iv, 8) ^ (int) (index >> 16));
        Bytes.put16(iv, 12, Bytes.u16(iv, 12) ^ (int) index);
        applyKeyStream(data, from, to);
    }

    /** The digest of the first bytes, in an array that the next call overwrites. */
    byte[] authenticate(byte[] data, int length) throws GeneralSecurityException {
        hmac.update(data, 0, length);
        hmac.doFinal(digest, 0);
        return digest;
    }

    /** The digest of the first bytes and the roll-over counter. */
    byte[] authenticate(byte[] data, int length, int rollOver) throws GeneralSecurityException {
        hmac.update(data, 0, length);
        Bytes.put32(digest, 0, rollOver);
        return authenticate(digest, Integer.BYTES);
    }

    private byte[] derive(byte[] masterSalt, int label, int length) throws GeneralSecurityException {
        System.arraycopy(masterSalt, 0, iv, 0, Suite.SALT);
        iv[7] = (byte) (iv[7] ^ label);
        byte[] key = new byte[length];
        applyKeyStream(key, 0, length);
        return key;
    }

    private void applyKeyStream(byte[] data, int from, int to) throws GeneralSecurityException {
        int counter = 0;
        for (int start = from; start < to; start += CHUNK) {
            int length = Math.min(CHUNK, to - start);
            int filled = 0;
            for (; filled < length; filled += BLOCK) {
                System.arraycopy(iv, 0, counters, filled, Suite.SALT);
                Bytes.put16(counters, filled + Suite.SALT, counter++);
            }
            aes.update(counters, 0, filled, keyStream, 0);
            for (int i = 0; i < length; i++) {
                data[start + i] ^= keyStream[i];
            }
        }
    }
}
