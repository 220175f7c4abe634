package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.OwnUrls;
import org.beacon112.protocol.held.HeldResponse;
import org.beacon112.protocol.held.Identity;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Location URIs. Each holds a device and an expiry, sealed with AES-GCM, so it cannot be guessed, altered or read,
 * needs no table, and leads to whatever is the device's location when it is used.
 */
final class References {
    private static final int NONCE_BYTES = 12;
    private static final int TAG_BITS = 128;
    /** Keys are padded to a multiple, so that all numbers give URIs of one length. */
    private static final int PADDING = 20;

    private static final Pattern TOKEN =
            Pattern.compile("(?i:https?://[^?#]*/location/|(?:sips?|pres):)([\\w-]{75,1200})(?:[@?#].*)?");

    record Reference(Identity device, Instant expires) {}

    private final Settings settings;
    private final Supplier<String> secret;
    private final InstantSource clock;
    private final SecureRandom random = new SecureRandom();
    private volatile @Nullable SecretKeySpec key;

    /** @param secret not asked before the first URI is made or read */
    References(Settings settings, Supplier<String> secret, InstantSource clock) {
        this.settings = settings;
        this.secret = secret;
        this.clock = clock;
    }

    /** For HELD first, since Kamailio takes the first; then for SIP presence. */
    HeldResponse.UriSet issue(Identity device, boolean secure) {
        Instant expires = clock.instant()
                .plus(settings.get(LisKeys.URI_LIFETIME))
                .plusMillis(999)
                .truncatedTo(ChronoUnit.SECONDS);
        byte[] name = device.key().getBytes(UTF_8);
        ByteBuffer plain = ByteBuffer.allocate(Long.BYTES + (name.length + PADDING - 1) / PADDING * PADDING)
                .putLong(expires.getEpochSecond())
                .put(name);
        byte[] nonce = new byte[NONCE_BYTES];
        random.nextBytes(nonce);
        ByteArrayOutputStream sealed = new ByteArrayOutputStream();
        sealed.writeBytes(nonce);
        try {
            sealed.writeBytes(cipher(Cipher.ENCRYPT_MODE, nonce).doFinal(plain.array()));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
        String token = encode(sealed.toByteArray());
        boolean tls = secure || !settings.get(Keys.TRUST_LOOPBACK);
        String sip = (tls ? "sips:" : "sip:") + token + "@"
                + OwnUrls.hostPort(settings, Keys.INNER_ADDRESS, tls ? Keys.INNER_TLS_PORT : Keys.INNER_SIP_PORT);
        return new HeldResponse.UriSet(List.of(url(token, tls), sip), expires);
    }

    /** The location URI with that last segment. */
    String url(String token, boolean secure) {
        return OwnUrls.base(settings, LisKeys.PUBLIC_URL, secure) + "/location/" + token;
    }

    /** Whether this node has issued the URI, or the URI leads here. */
    boolean isOwn(String uri) {
        return uri.startsWith(url("", true))
                || uri.startsWith(url("", false))
                || open(uri).isPresent();
    }

    /** Empty unless this node has issued the URI, under whatever host name, and it has not expired. */
    Optional<Reference> resolve(String uri) {
        return open(uri).filter(reference -> clock.instant().isBefore(reference.expires()));
    }

    private Optional<Reference> open(String uri) {
        Matcher token = TOKEN.matcher(uri);
        if (!token.matches()) {
            return Optional.empty();
        }
        try {
            byte[] sealed = Base64.getUrlDecoder().decode(token.group(1));
            // Base64 leaves spare bits in the last character.
            if (!encode(sealed).equals(token.group(1))) {
                return Optional.empty();
            }
            ByteBuffer plain = ByteBuffer.wrap(
                    cipher(Cipher.DECRYPT_MODE, sealed).doFinal(sealed, NONCE_BYTES, sealed.length - NONCE_BYTES));
            Instant expires = Instant.ofEpochSecond(plain.getLong());
            return Optional.of(
                    new Reference(Identity.ofKey(UTF_8.decode(plain).toString().replace("\0", "")), expires));
        } catch (GeneralSecurityException | IllegalArgumentException notOurs) {
            return Optional.empty();
        }
    }

    private Cipher cipher(int mode, byte[] nonce) throws GeneralSecurityException {
        if (key == null) {
            key = new SecretKeySpec(HexFormat.of().parseHex(Digests.of("SHA-256", secret.get())), "AES");
        }
        Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, key, new GCMParameterSpec(TAG_BITS, nonce, 0, NONCE_BYTES));
        return cipher;
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }
}
