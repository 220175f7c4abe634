package org.beacon112.media.srtp;

import java.security.SecureRandom;
import java.util.Base64;

/**
 * The secret of one direction.
 *
 * @param inline key and salt, in Base64
 * @param mkiLength the bytes of key identifier that each packet carries
 */
public record MasterKey(Suite suite, String inline, int mkiLength) {
    private static final SecureRandom RANDOM = new SecureRandom();

    public static MasterKey of(Suite suite, byte[] keyAndSalt) {
        return new MasterKey(suite, Base64.getEncoder().encodeToString(keyAndSalt), 0);
    }

    public static MasterKey random(Suite suite) {
        byte[] keyAndSalt = new byte[suite.keyLength() + Suite.SALT];
        RANDOM.nextBytes(keyAndSalt);
        return of(suite, keyAndSalt);
    }

    byte[] keyAndSalt() {
        return Base64.getDecoder().decode(inline);
    }

    /** Keeps the key out of logs. */
    @Override
    public String toString() {
        return suite.name();
    }
}
