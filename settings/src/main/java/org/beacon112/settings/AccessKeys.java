package org.beacon112.settings;

import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The settings of sign-in, the audit log and retention. */
public final class AccessKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<List<Network>> PROXIES = KEYS.key(
            "http.proxies",
            Type.NETWORKS,
            "",
            "Reverse proxies whose `X-Forwarded-For` names the client, for sign-in throttling and the audit log.");
    public static final Key<Duration> AUDIT_RETENTION = KEYS.key(
            "audit.retention", Type.duration("1d", "3650d"), "730d", "Older entries of the audit log are erased.");
    public static final Key<Optional<Duration>> CONVERSATION_RETENTION = KEYS.key(
            "conversation.retention",
            new Type<>(
                    "forever, or a time from 1d to 3650d",
                    text -> Optional.of(text)
                            .filter(given -> !given.equals("forever"))
                            .map(Type.duration("1d", "3650d").parser())),
            "forever",
            "A conversation that was closed longer ago is erased, with its messages, files and locations.");

    public static final Key<String> OIDC_ISSUER = KEYS.key(
            "oidc.issuer",
            Type.matching(
                    "empty, or an HTTPS URL (HTTP only on loopback)",
                    "|(?!.*@)(?=https:|http://(?:localhost|127\\.0\\.0\\.1|\\[::1])(?:[:/]|$))" + Type.HTTP_URL),
            "",
            "The OpenID Connect provider at which people may sign in. Empty: only local users do.");
    public static final Key<String> OIDC_CLIENT_ID =
            KEYS.key("oidc.client-id", Type.TEXT, "", "This node's client id at that provider.");
    public static final Key<String> OIDC_CLIENT_SECRET =
            KEYS.key("oidc.client-secret", Type.TEXT, "", "Its secret. Empty: a public client, with PKCE alone.");
    public static final Key<String> OIDC_REDIRECT_URL = KEYS.key(
            "oidc.redirect-url",
            Type.matching("empty, or an HTTP or HTTPS URL", "|" + Type.HTTP_URL),
            "",
            "`/api/v1/session/oidc/callback` as browsers reach it. Empty: at the address that the browser has used.");
    public static final Key<String> OIDC_SCOPES = KEYS.key(
            "oidc.scopes",
            Type.matching("scopes separated by blanks, with openid among them", "(?:[!-~]+ +)*openid(?: +[!-~]+)*"),
            "openid profile",
            "The scopes to ask for.");
    public static final Key<String> OIDC_NAME_CLAIM =
            KEYS.key("oidc.name-claim", Type.TEXT, "preferred_username", "The ID token's claim with the user's name.");
    public static final Key<String> OIDC_ROLES_CLAIM = KEYS.key(
            "oidc.roles-claim",
            Type.TEXT,
            "roles",
            "Its claim with the user's groups or roles; dots lead into an object, as in `realm_access.roles`.");
    public static final Key<Map<String, User>> OIDC_ROLES = KEYS.key(
            "oidc.roles",
            new Type<>("pairs such as dispatch-bern=taker-bern, separated by commas", AccessKeys::roles),
            "",
            "The role that each value of that claim gives, spelled as in the credentials file. The first that fits"
                    + " counts. Whoever has none is refused.");

    static {
        KEYS.require(settings -> {
            if (!settings.get(OIDC_ISSUER).isEmpty()
                    && (settings.get(OIDC_CLIENT_ID).isEmpty()
                            || settings.get(OIDC_ROLES).isEmpty())) {
                throw new SettingsException("The setting oidc.issuer needs oidc.client-id and oidc.roles.");
            }
        });
    }

    private AccessKeys() {}

    private static Map<String, User> roles(String text) {
        Map<String, User> roles = new LinkedHashMap<>();
        Type.items(text).forEach(pair -> {
            int equals = pair.lastIndexOf('=');
            String role = pair.substring(equals + 1).strip();
            Type.require(equals > 0 && User.isName(role));
            Type.require(roles.put(pair.substring(0, equals).strip(), User.named(role)) == null);
        });
        return Collections.unmodifiableMap(roles);
    }
}
