package org.beacon112.ejb.node;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.beacon112.persistence.Installation;
import org.jspecify.annotations.Nullable;

/** The installation's secret, from which values that must be stable yet unguessable are derived. */
@ApplicationScoped
public class Secret {
    private static final String NAME = "secret";
    private static final String ALGORITHM = "HmacSHA256";

    @Inject
    private Installation installation;

    private volatile @Nullable Mac prototype;

    void load() {
        String secret = installation.values().get(NAME);
        if (secret == null) {
            secret = randomToken();
            installation.add(NAME, secret);
        }
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(new SecretKeySpec(secret.getBytes(UTF_8), ALGORITHM));
            prototype = mac;
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    /** 256 random bits, in hexadecimal. */
    public static String randomToken() {
        byte[] random = new byte[32];
        new SecureRandom().nextBytes(random);
        return HexFormat.of().formatHex(random);
    }

    /** 30 hexadecimal digits that depend on the words and on the secret. */
    public String derive(String... words) {
        try {
            Mac mac =
                    (Mac) requireNonNull(prototype, "the secret is not loaded").clone();
            return HexFormat.of().formatHex(mac.doFinal(String.join("\n", words).getBytes(UTF_8)), 0, 15);
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException(e);
        }
    }
}
