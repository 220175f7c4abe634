package org.beacon112.settings;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Salted PBKDF2 (RFC 8018, 5.2), written as Passlib does: {@code $pbkdf2-sha512$ROUNDS$SALT$HASH}. */
public final class PasswordHash {
    public static final int MIN_LENGTH = 12;

    private static final int MAX_LENGTH = 200;

    /** OWASP's figure for HMAC-SHA-512. */
    private static final int ROUNDS = 210_000;

    private static final int MAX_ROUNDS = 2_000_000;
    private static final Pattern FORM = Pattern.compile(
            "\\$pbkdf2-sha(256|512)\\$([1-9]\\d{3,6})\\$([A-Za-z0-9./+]{11,86})\\$([A-Za-z0-9./+]{43}|[A-Za-z0-9./+]{86})");

    /** Without the characters that are mistaken for each other. */
    private static final String ALPHABET = "abcdefghijkmnpqrstuvwxyzABCDEFGHJKLMNPQRSTUVWXYZ23456789";

    private static final int GENERATED_LENGTH = 20;

    private PasswordHash() {}

    /** Slow, on purpose. */
    public static String of(String password) {
        byte[] salt = new byte[16];
        new SecureRandom().nextBytes(salt);
        return "$pbkdf2-sha512$" + ROUNDS + "$" + encode(salt) + "$"
                + encode(derive("512", password, salt, ROUNDS, 64));
    }

    /** Whether a credentials file's entry is meant as a hash, and not as the password itself. */
    public static boolean isHash(String secret) {
        return secret.startsWith("$pbkdf2-");
    }

    static boolean isWhole(String hash) {
        Matcher parts = FORM.matcher(hash);
        return parts.matches()
                && Integer.parseInt(parts.group(2)) <= MAX_ROUNDS
                && parts.group(3).length() % 4 != 1;
    }

    /** As slow as making the hash. */
    public static boolean matches(String hash, String password) {
        Matcher parts = Type.groups(FORM, hash);
        byte[] expected = decode(parts.group(4));
        return MessageDigest.isEqual(
                expected,
                derive(
                        parts.group(1),
                        password,
                        decode(parts.group(3)),
                        Integer.parseInt(parts.group(2)),
                        expected.length));
    }

    /** The spelling that is hashed: keyboards differ in how they compose an accent. */
    public static String normal(String password) {
        return Normalizer.normalize(password, Normalizer.Form.NFC);
    }

    /** Why this is not to be a new password. */
    public static Optional<String> objection(String password) {
        int length = password.codePointCount(0, password.length());
        if (length < MIN_LENGTH || length > MAX_LENGTH) {
            return Optional.of("A password has " + MIN_LENGTH + " to " + MAX_LENGTH + " characters.");
        }
        if (!password.equals(password.strip()) || password.chars().anyMatch(Character::isISOControl)) {
            return Optional.of("A password has no blank at either end, and no control character.");
        }
        return password.codePoints().distinct().count() < 5
                ? Optional.of("A password has at least 5 different characters.")
                : Optional.empty();
    }

    public static String randomPassword() {
        return new SecureRandom()
                .ints(GENERATED_LENGTH, 0, ALPHABET.length())
                .mapToObj(at -> ALPHABET.substring(at, at + 1))
                .collect(Collectors.joining());
    }

    private static byte[] derive(String sha, String password, byte[] salt, int rounds, int bytes) {
        try {
            return SecretKeyFactory.getInstance("PBKDF2WithHmacSHA" + sha)
                    .generateSecret(new PBEKeySpec(normal(password).toCharArray(), salt, rounds, bytes * 8))
                    .getEncoded();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String encode(byte[] bytes) {
        return Base64.getEncoder().withoutPadding().encodeToString(bytes).replace('+', '.');
    }

    private static byte[] decode(String text) {
        return Base64.getDecoder().decode(text.replace('.', '+'));
    }
}
