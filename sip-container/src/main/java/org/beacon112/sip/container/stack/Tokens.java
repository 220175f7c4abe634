package org.beacon112.sip.container.stack;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Unguessable values for branches, tags and Call-IDs. */
public final class Tokens {
    private static final SecureRandom RANDOM = new SecureRandom();

    private Tokens() {}

    public static String next() {
        byte[] bytes = new byte[12];
        RANDOM.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }

    public static String branch() {
        return "z9hG4bK" + next();
    }
}
