package org.beacon112.ejb.console.oidc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.gen.ECKeyGenerator;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.PlainJWT;
import com.nimbusds.jwt.SignedJWT;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import org.beacon112.settings.Settings;
import org.beacon112.settings.User;
import org.junit.jupiter.api.Test;

class IdTokenTest {
    private static final Settings SETTINGS = Settings.of(Map.of(
            "esrp.default-route", "sip:psap@example.org",
            "oidc.issuer", "https://id.example",
            "oidc.client-id", "console",
            "oidc.roles-claim", "https://id.example/groups",
            "oidc.roles", "chiefs=supervisor, staff=taker-bern"));

    private final ECKey key = new ECKeyGenerator(Curve.P_256).generate();

    IdTokenTest() throws JOSEException {}

    @Test
    void theFirstRoleInTheSettingsCounts() throws Exception {
        String groups = "https://id.example/groups";
        assertThat(check(signed(claims().claim(groups, List.of("staff", "chiefs"))))
                        .granted())
                .contains(User.named("supervisor"));
        assertThat(check(signed(claims().claim(groups, "staff"))).granted()).contains(User.named("taker-bern"));
        assertThat(check(signed(claims().claim(groups, "admin"))).granted()).isEmpty();
    }

    @Test
    void aTokenForAnyoneOrAnyTimeElseIsRefused() throws Exception {
        for (JWTClaimsSet.Builder wrong : List.of(
                claims().issuer("https://other.example"),
                claims().audience("other"),
                claims().audience(List.of("console", "other")),
                claims().claim("azp", "other"),
                claims().claim("nonce", "other"),
                claims().claim("nonce", null),
                claims().subject(null),
                claims().expirationTime(null),
                claims().expirationTime(Date.from(Instant.now().minusSeconds(300))))) {
            String token = signed(wrong);
            assertThatThrownBy(() -> check(token), "%s", wrong.build()).isInstanceOf(OidcException.class);
        }
    }

    @Test
    void onlyTheProvidersSignatureCounts() throws Exception {
        for (String forged : List.of(
                "nonsense",
                new PlainJWT(claims().build()).serialize(),
                signed(claims(), JWSAlgorithm.ES256, new ECDSASigner(new ECKeyGenerator(Curve.P_256).generate())),
                signed(
                        claims(),
                        JWSAlgorithm.HS256,
                        new MACSigner(key.toECPublicKey().getEncoded())))) {
            assertThatThrownBy(() -> check(forged)).isInstanceOf(OidcException.class);
        }
    }

    private IdToken check(String token) throws OidcException {
        return IdToken.check(token, new JWKSet(key.toPublicJWK()), "once", SETTINGS);
    }

    private static JWTClaimsSet.Builder claims() {
        return new JWTClaimsSet.Builder()
                .issuer("https://id.example")
                .audience("console")
                .subject("17")
                .issueTime(Date.from(Instant.now()))
                .expirationTime(Date.from(Instant.now().plusSeconds(300)))
                .claim("nonce", "once");
    }

    private String signed(JWTClaimsSet.Builder claims) throws JOSEException {
        return signed(claims, JWSAlgorithm.ES256, new ECDSASigner(key));
    }

    private static String signed(JWTClaimsSet.Builder claims, JWSAlgorithm algorithm, JWSSigner signer)
            throws JOSEException {
        SignedJWT token = new SignedJWT(new JWSHeader(algorithm), claims.build());
        token.sign(signer);
        return token.serialize();
    }
}
