package org.beacon112.ejb.bcf;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.ejb.node.Digests;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** SIP digest authentication (RFC 3261, 22.4) with MD5, the only algorithm that deployed clients have. */
final class DigestAuthentication {
    enum Verdict {
        GOOD,
        MISSING,
        /** The right password with an old nonce, or one that was given to another address. */
        STALE,
        WRONG
    }

    private static final Duration NONCE_LIFETIME = Duration.ofMinutes(5);
    private static final Pattern NONCE = Pattern.compile("(\\d{1,12})-\\p{XDigit}+");

    private final String realm;
    private final UnaryOperator<String> seal;

    /** @param seal gives a value that only we can compute */
    DigestAuthentication(String realm, UnaryOperator<String> seal) {
        this.realm = realm;
        this.seal = seal;
    }

    String challenge(ReturnPath path, Instant now, boolean stale) {
        return "Digest realm=\"" + realm + "\", nonce=\"" + nonce(now.getEpochSecond(), path)
                + "\", algorithm=MD5, qop=\"auth\"" + (stale ? ", stale=true" : "");
    }

    /** @param password absent for an unknown user, who is told no more than one with a wrong password */
    Verdict check(Headers headers, SipAddress user, @Nullable String password, ReturnPath path, Instant now) {
        Map<String, String> given = headers.values("Authorization").stream()
                .map(DigestAuthentication::parameters)
                .filter(parameters -> realm.equals(parameters.get("realm")))
                .findFirst()
                .orElse(null);
        if (given == null) {
            return Verdict.MISSING;
        }
        String name = given.getOrDefault("username", "");
        if (password == null
                || !(name.equals(user.user()) || name.equals(user.addressOfRecord()))
                || !Digests.same(response(given, name, password), given.getOrDefault("response", ""))) {
            return Verdict.WRONG;
        }
        return isFresh(given.getOrDefault("nonce", ""), path, now) ? Verdict.GOOD : Verdict.STALE;
    }

    private boolean isFresh(String nonce, ReturnPath path, Instant now) {
        Matcher matcher = NONCE.matcher(nonce);
        if (!matcher.matches()) {
            return false;
        }
        long issued = Long.parseLong(matcher.group(1));
        return Digests.same(nonce, nonce(issued, path)) && now.getEpochSecond() - issued < NONCE_LIFETIME.toSeconds();
    }

    /** Bound to the sender's address and port, so that a copied request cannot move the binding elsewhere. */
    private String nonce(long issued, ReturnPath path) {
        return issued + "-" + seal.apply(issued + " " + path.address() + " " + path.port());
    }

    private String response(Map<String, String> given, String name, String password) {
        String middle = given.containsKey("qop")
                ? given.get("nonce") + ":" + given.get("nc") + ":" + given.get("cnonce") + ":" + given.get("qop")
                : given.get("nonce");
        return md5(md5(name + ":" + realm + ":" + password) + ":" + middle + ":" + md5("REGISTER:" + given.get("uri")));
    }

    private static Map<String, String> parameters(String authorization) {
        Map<String, String> parameters = new HashMap<>();
        for (HeaderValue pair : HeaderValue.list(List.of(authorization.replaceFirst("(?i)^\\s*Digest\\s+", "")))) {
            parameters.putAll(HeaderValue.parse(";" + pair.value()).parameters());
        }
        return parameters;
    }

    private static String md5(String text) {
        return Digests.of("MD5", text);
    }
}
