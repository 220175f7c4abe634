package org.beacon112.media.ice;

import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import org.beacon112.protocol.sdp.MediaDescription;

/** Our user fragment and password (RFC 8839, 5.4). */
public record IceCredentials(String ufrag, String password) {
    public static final String UFRAG = "ice-ufrag";
    public static final String PASSWORD = "ice-pwd";

    private static final SecureRandom RANDOM = new SecureRandom();

    public static IceCredentials random() {
        return new IceCredentials(characters(6), characters(18));
    }

    public static Optional<IceCredentials> of(MediaDescription stream) {
        return stream.attribute(UFRAG)
                .flatMap(ufrag -> stream.attribute(PASSWORD).map(password -> new IceCredentials(ufrag, password)));
    }

    private static String characters(int bytes) {
        byte[] random = new byte[bytes];
        RANDOM.nextBytes(random);
        return Base64.getEncoder().encodeToString(random);
    }

    /** Keeps the password out of logs. */
    @Override
    public String toString() {
        return ufrag;
    }
}
