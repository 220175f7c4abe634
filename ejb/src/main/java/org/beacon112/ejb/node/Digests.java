package org.beacon112.ejb.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Hashes, in hexadecimal. */
public final class Digests {
    private Digests() {}

    public static String of(String algorithm, String text) {
        return of(algorithm, text.getBytes(UTF_8));
    }

    public static String of(String algorithm, byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance(algorithm).digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Stored with messages to tell a repetition, so its form must not change. */
    public static String fingerprint(String text) {
        return of("SHA-256", text).substring(0, 32);
    }

    /** Compares in a time that does not tell where two secrets differ. */
    public static boolean same(String one, String other) {
        return MessageDigest.isEqual(one.getBytes(UTF_8), other.getBytes(UTF_8));
    }
}
