package org.beacon112.protocol.stir;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.crypto.ECDSAVerifier;
import com.nimbusds.jose.util.Base64URL;
import java.security.PublicKey;
import java.security.interfaces.ECPublicKey;
import java.text.ParseException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.HeaderValue;

/** An Identity header (RFC 8224, 4.1) that is well formed. Nothing in it is verified yet. */
public record IdentityHeader(String token, String x5u, Passport passport) {
    public static final String NAME = "Identity";

    private static final int MAX_LENGTH = 8192;
    private static final Pattern TOKEN = Pattern.compile("([\\w-]*+)\\.([\\w-]*+)\\.[\\w-]*+");

    /** Its {@code ppt}; empty for a base PASSporT. */
    public static String extension(String value) {
        HeaderValue header = HeaderValue.parse(value);
        return header.parameter("ppt")
                .or(() -> decode(header.value().replace("\"", "").split("\\.", 2)[0])
                        .flatMap(jose -> jose.text("ppt")))
                .orElse("");
    }

    /** @param call gives the claims that the compact form leaves out */
    public static IdentityHeader parse(String value, Signalling call) throws IdentityException {
        if (value.length() > MAX_LENGTH) {
            throw IdentityException.invalid("The Identity is longer than " + MAX_LENGTH + " characters.");
        }
        HeaderValue header = HeaderValue.parse(value);
        Matcher token = TOKEN.matcher(header.value().replaceAll("[\"\\s=]", ""));
        if (!token.matches()) {
            throw IdentityException.invalid("The Identity does not begin with a PASSporT.");
        }
        String info = header.parameter("info")
                .map(url -> HeaderValue.parse(url).uri())
                .orElseThrow(() -> new IdentityException(Reason.BAD_IDENTITY_INFO, "The Identity has no info."));
        requireEs256(header.parameter("alg").orElse(Passport.ALGORITHM));
        if (token.group(1).isEmpty() && token.group(2).isEmpty()) {
            if (header.parameter("ppt").isPresent() || call.date() == null) {
                throw IdentityException.invalid("The compact form needs a Date, and takes no ppt.");
            }
            Passport implied = new Passport(
                    call.orig(), List.of(call.to().get(0)), call.date().getEpochSecond(), new Passport.Base());
            return new IdentityHeader(
                    implied.header(info) + "." + implied.payload()
                            + token.group().substring(1),
                    info,
                    implied);
        }
        return new IdentityHeader(token.group(), info, full(token, info, header.parameter("ppt")));
    }

    public boolean isSignedBy(PublicKey key) {
        try {
            return key instanceof ECPublicKey point && JWSObject.parse(token).verify(new ECDSAVerifier(point));
        } catch (ParseException | JOSEException e) {
            return false;
        }
    }

    private static Passport full(Matcher token, String info, Optional<String> ppt) throws IdentityException {
        Members jose = decode(token.group(1))
                .orElseThrow(() -> IdentityException.invalid("The PASSporT's header is not JSON."));
        Members claims = decode(token.group(2))
                .orElseThrow(() -> IdentityException.invalid("The PASSporT's payload is not JSON."));
        requireEs256(jose.text("alg").orElse(""));
        if (!jose.text("typ").equals(Optional.of("passport"))) {
            throw IdentityException.invalid("The token's typ is not passport.");
        }
        if (ppt.isPresent() && !ppt.equals(jose.text("ppt"))) {
            throw IdentityException.invalid("The Identity's ppt is not the PASSporT's.");
        }
        if (!jose.text("x5u").equals(Optional.of(info))) {
            throw new IdentityException(Reason.BAD_IDENTITY_INFO, "The Identity's info is not the PASSporT's x5u.");
        }
        return Passport.read(claims, jose.text("ppt").orElse(null));
    }

    private static void requireEs256(String algorithm) throws IdentityException {
        if (!algorithm.equals(Passport.ALGORITHM)) {
            throw new IdentityException(Reason.UNSUPPORTED_CREDENTIAL, "The algorithm is not ES256.");
        }
    }

    private static Optional<Members> decode(String part) {
        return Members.parse(new Base64URL(part).decodeToString());
    }
}
