package org.beacon112.ejb.console.oidc;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.source.ImmutableJWKSet;
import com.nimbusds.jose.proc.BadJOSEException;
import com.nimbusds.jose.proc.JWSVerificationKeySelector;
import com.nimbusds.jose.proc.SecurityContext;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.proc.DefaultJWTClaimsVerifier;
import com.nimbusds.jwt.proc.DefaultJWTProcessor;
import java.text.ParseException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.ejb.console.oidc.OidcException.Kind;
import org.beacon112.ejb.node.Digests;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.jspecify.annotations.Nullable;

/**
 * What a valid ID token says.
 *
 * @param subject a digest of the issuer and its subject
 * @param granted the role and PSAP that its claims give
 */
record IdToken(String subject, String name, Optional<User> granted) {
    /** OpenID Connect Core 1.0, 3.1.3.7. Only a public key's signature counts. */
    static IdToken check(String token, JWKSet keys, String nonce, Settings settings) throws OidcException {
        String issuer = settings.get(AccessKeys.OIDC_ISSUER);
        String client = settings.get(AccessKeys.OIDC_CLIENT_ID);
        Set<JWSAlgorithm> algorithms = new HashSet<>(JWSAlgorithm.Family.RSA);
        algorithms.addAll(JWSAlgorithm.Family.EC);
        DefaultJWTProcessor<SecurityContext> processor = new DefaultJWTProcessor<>();
        processor.setJWSKeySelector(new JWSVerificationKeySelector<>(algorithms, new ImmutableJWKSet<>(keys)));
        processor.setJWTClaimsSetVerifier(new DefaultJWTClaimsVerifier<>(
                client,
                new JWTClaimsSet.Builder().issuer(issuer).build(),
                new HashSet<>(List.of("sub", "exp", "iat"))));
        JWTClaimsSet claims;
        try {
            claims = processor.process(token, null);
        } catch (ParseException | BadJOSEException | JOSEException e) {
            throw new OidcException(Kind.INVALID, "The ID token is not valid: " + e.getMessage());
        }
        if (!nonce.equals(claims.getClaim("nonce"))) {
            throw new OidcException(Kind.INVALID, "The ID token is for another sign-in.");
        }
        Object party = claims.getClaim("azp");
        if (party == null ? claims.getAudience().size() > 1 : !party.equals(client)) {
            throw new OidcException(Kind.INVALID, "The ID token was issued to another client.");
        }
        if (claims.getSubject() == null || claims.getExpirationTime() == null) {
            throw new OidcException(Kind.INVALID, "The ID token has no subject or no expiry.");
        }
        Object roles = claim(claims.getClaims(), settings.get(AccessKeys.OIDC_ROLES_CLAIM));
        List<?> held = roles instanceof List<?> several
                ? several
                : Stream.ofNullable(roles).toList();
        return new IdToken(
                Digests.of("SHA-256", issuer + "\n" + claims.getSubject()),
                claim(claims.getClaims(), settings.get(AccessKeys.OIDC_NAME_CLAIM)) instanceof String name
                                && !name.isBlank()
                        ? name
                        : claims.getSubject(),
                settings.get(AccessKeys.OIDC_ROLES).entrySet().stream()
                        .filter(role -> held.contains(role.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst());
    }

    /** A claim's own name may have dots too, as a URL has. */
    private static @Nullable Object claim(Map<?, ?> claims, String path) {
        int dot = path.indexOf('.');
        return !claims.containsKey(path) && dot > 0 && claims.get(path.substring(0, dot)) instanceof Map<?, ?> inner
                ? claim(inner, path.substring(dot + 1))
                : claims.get(path);
    }
}
