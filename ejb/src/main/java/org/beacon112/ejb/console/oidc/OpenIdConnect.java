package org.beacon112.ejb.console.oidc;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.ejb.console.UserAccount;
import org.beacon112.ejb.console.UserChanges;
import org.beacon112.ejb.console.oidc.OidcException.Kind;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Sign-in by the authorization code flow (OpenID Connect Core 1.0, 3.1) with PKCE (RFC 7636). The state, the nonce and
 * the verifier are derived from a ticket that the browser holds, so a stranger can fill no table here.
 */
@ApplicationScoped
public class OpenIdConnect {
    /** How long a person may take at the provider. */
    public static final Duration PATIENCE = Duration.ofMinutes(10);

    private static final Pattern TICKET = Pattern.compile("(\\d{1,12})-\\p{XDigit}{64}");

    /** @param ticket for a cookie, and for no URL */
    public record Departure(String url, String ticket) {}

    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    @Inject
    private NodeTls tls;

    @Inject
    private UserChanges users;

    private @Nullable OpenIdProvider provider;

    public boolean isOn() {
        return !settings.get(AccessKeys.OIDC_ISSUER).isEmpty();
    }

    public Departure begin(String redirectUrl) throws OidcException {
        String ticket = Instant.now().getEpochSecond() + "-" + Secret.randomToken();
        URI endpoint = provider().endpoints().authorization();
        byte[] challenge = HexFormat.of().parseHex(Digests.of("SHA-256", verifier(ticket)));
        String query = OpenIdProvider.form(Map.of(
                "response_type", "code",
                "client_id", settings.get(AccessKeys.OIDC_CLIENT_ID),
                "redirect_uri", redirectUrl,
                "scope", settings.get(AccessKeys.OIDC_SCOPES),
                "state", secret.derive("oidc state", ticket),
                "nonce", secret.derive("oidc nonce", ticket),
                "code_challenge", Base64.getUrlEncoder().withoutPadding().encodeToString(challenge),
                "code_challenge_method", "S256"));
        return new Departure(endpoint + (endpoint.getRawQuery() == null ? "?" : "&") + query, ticket);
    }

    /** @param answer the parameters with which the provider has sent the browser back */
    public UserAccount finish(String ticket, Map<String, String> answer, String redirectUrl) throws OidcException {
        Matcher parts = TICKET.matcher(ticket);
        if (!parts.matches()
                || !Digests.same(answer.getOrDefault("state", ""), secret.derive("oidc state", ticket))
                || Instant.ofEpochSecond(Long.parseLong(parts.group(1)))
                        .plus(PATIENCE)
                        .isBefore(Instant.now())) {
            throw new OidcException(Kind.INVALID, "This browser has not begun that sign-in, or too long ago.");
        }
        String code = answer.get("code");
        if (code == null) {
            throw new OidcException(
                    Kind.DENIED, "The provider has refused: " + answer.getOrDefault("error", "no code"));
        }
        String token = provider().redeem(code, verifier(ticket), redirectUrl);
        IdToken person = IdToken.check(token, provider().keys(), secret.derive("oidc nonce", ticket), settings);
        UserAccount account = users.admit(person.subject(), person.name(), person.granted())
                .orElseThrow(
                        () -> new OidcException(Kind.DENIED, "No claim of " + person.name() + " is in oidc.roles."));
        if (account.disabled()) {
            throw new OidcException(Kind.DENIED, "The user " + account.name() + " is disabled.");
        }
        return account;
    }

    private String verifier(String ticket) {
        return secret.derive("oidc verifier", "1", ticket) + secret.derive("oidc verifier", "2", ticket);
    }

    private synchronized OpenIdProvider provider() {
        if (provider == null) {
            provider = new OpenIdProvider(settings, tls.httpClient().build());
        }
        return provider;
    }
}
