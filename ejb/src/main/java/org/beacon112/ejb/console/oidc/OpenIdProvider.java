package org.beacon112.ejb.console.oidc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Semaphore;
import java.util.stream.Collectors;
import org.beacon112.ejb.console.oidc.OidcException.Kind;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.node.Failures;
import org.beacon112.settings.AccessKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** What we ask of the provider. It is first asked when someone signs in, so the node starts without it. */
final class OpenIdProvider {
    private static final Duration TIMEOUT = Duration.ofSeconds(5);
    private static final Duration REMEMBERED = Duration.ofSeconds(10);
    private static final int MAX_BYTES = 512 * 1024;

    /** A provider that hangs must not hold the threads that local sign-in and LoST need. */
    private static final int MAX_WAITING = 4;

    record Endpoints(URI authorization, URI token, URI keys, boolean takesBasic, Instant readAt) {}

    private final Semaphore waiting = new Semaphore(MAX_WAITING);
    private final Settings settings;
    private final HttpClient http;
    private volatile @Nullable Endpoints endpoints;

    OpenIdProvider(Settings settings, HttpClient http) {
        this.settings = settings;
        this.http = http;
    }

    /** Discovery 1.0, 4. Asked often, so that a person is not sent to a provider that is down. */
    Endpoints endpoints() throws OidcException {
        Endpoints known = endpoints;
        if (known != null && Instant.now().isBefore(known.readAt().plus(REMEMBERED))) {
            return known;
        }
        String issuer = settings.get(AccessKeys.OIDC_ISSUER);
        Map<String, Object> found = ask(
                HttpRequest.newBuilder(URI.create(issuer.replaceFirst("/$", "") + "/.well-known/openid-configuration")),
                Kind.UNAVAILABLE);
        if (!issuer.equals(found.get("issuer"))) {
            throw new OidcException(Kind.UNAVAILABLE, "The provider calls itself otherwise than oidc.issuer does.");
        }
        Endpoints read = new Endpoints(
                url(found, "authorization_endpoint"),
                url(found, "token_endpoint"),
                url(found, "jwks_uri"),
                !(found.get("token_endpoint_auth_methods_supported") instanceof List<?> methods)
                        || methods.contains("client_secret_basic"),
                Instant.now());
        endpoints = read;
        return read;
    }

    /** Core 1.0, 3.1.3.1. Returns the ID token, unchecked. */
    String redeem(String code, String verifier, String redirectUrl) throws OidcException {
        Endpoints at = endpoints();
        String client = settings.get(AccessKeys.OIDC_CLIENT_ID);
        String secret = settings.get(AccessKeys.OIDC_CLIENT_SECRET);
        Map<String, String> fields = new HashMap<>(Map.of(
                "grant_type",
                "authorization_code",
                "code",
                code,
                "code_verifier",
                verifier,
                "redirect_uri",
                redirectUrl));
        HttpRequest.Builder request =
                HttpRequest.newBuilder(at.token()).header("Content-Type", "application/x-www-form-urlencoded");
        if (!secret.isEmpty() && at.takesBasic()) {
            // RFC 6749, 2.3.1: both are form-encoded first.
            String pair = URLEncoder.encode(client, UTF_8) + ":" + URLEncoder.encode(secret, UTF_8);
            request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8)));
        } else {
            fields.put("client_id", client);
            fields.compute("client_secret", (name, none) -> secret.isEmpty() ? null : secret);
        }
        if (ask(request.POST(HttpRequest.BodyPublishers.ofString(form(fields))), Kind.INVALID)
                        .get("id_token")
                instanceof String token) {
            return token;
        }
        throw new OidcException(Kind.INVALID, "The provider has sent no ID token.");
    }

    /** Read for each sign-in, so that a new key is known at once. */
    JWKSet keys() throws OidcException {
        try {
            return JWKSet.parse(ask(HttpRequest.newBuilder(endpoints().keys()), Kind.UNAVAILABLE));
        } catch (ParseException e) {
            throw new OidcException(Kind.UNAVAILABLE, "The provider's keys cannot be read.");
        }
    }

    static String form(Map<String, String> fields) {
        return new TreeMap<>(fields)
                .entrySet().stream()
                        .map(field -> field.getKey() + "="
                                + URLEncoder.encode(field.getValue(), UTF_8).replace("+", "%20"))
                        .collect(Collectors.joining("&"));
    }

    private static URI url(Map<String, Object> metadata, String name) throws OidcException {
        return Exchanges.url(String.valueOf(metadata.get(name)))
                .filter(url -> Exchanges.isSecure(url) || Exchanges.isLoopback(url))
                .orElseThrow(() -> new OidcException(Kind.UNAVAILABLE, "The provider's " + name + " is no HTTPS URL."));
    }

    /** @param ifRefused what a 4xx means */
    private Map<String, Object> ask(HttpRequest.Builder builder, Kind ifRefused) throws OidcException {
        HttpRequest request = builder.header("Accept", "application/json").build();
        String where = "The provider at " + request.uri();
        if (!waiting.tryAcquire()) {
            throw new OidcException(Kind.UNAVAILABLE, where + " has not answered the last requests yet.");
        }
        try {
            HttpResponse<byte[]> response = Exchanges.send(http, request, MAX_BYTES, Deadline.in(TIMEOUT))
                    .join();
            if (response.statusCode() != 200) {
                throw new OidcException(
                        response.statusCode() / 100 == 4 ? ifRefused : Kind.UNAVAILABLE,
                        where + " has answered " + response.statusCode() + ".");
            }
            return requireNonNullElse(JSONObjectUtils.parse(new String(response.body(), UTF_8)), Map.of());
        } catch (CompletionException e) {
            throw new OidcException(Kind.UNAVAILABLE, where + " does not answer: " + Failures.kind(e));
        } catch (ParseException e) {
            throw new OidcException(Kind.UNAVAILABLE, where + " has not sent a JSON object of at most 512 kB.");
        } finally {
            waiting.release();
        }
    }
}
