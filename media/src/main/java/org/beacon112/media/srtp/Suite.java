package org.beacon112.media.srtp;

/** The SRTP crypto-suites that we know (RFC 4568, 6.2; RFC 6188). */
public enum Suite {
    AES_CM_128_HMAC_SHA1_80(16, 10),
    AES_CM_128_HMAC_SHA1_32(16, 4),
    AES_256_CM_HMAC_SHA1_80(32, 10),
    AES_256_CM_HMAC_SHA1_32(32, 4);

    public static final int SALT = 14;

    private final int keyLength;
    private final int tagLength;

    Suite(int keyLength, int tagLength) {
        this.keyLength = keyLength;
        this.tagLength = tagLength;
    }

    public int keyLength() {
        return keyLength;
    }

    /** Of SRTP. SRTCP's tag always has 80 bits. */
    int tagLength() {
        return tagLength;
    }
}
