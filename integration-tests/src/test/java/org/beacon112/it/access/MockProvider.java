package org.beacon112.it.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.io.IOException;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;

/** An OpenID provider that holds its client to PKCE, the secret and the redirect URL. It shares no code with the node. */
final class MockProvider implements AutoCloseable {
    private static final int PORT = 5054;
    private static final KeyPair KEY = key();
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();

    private final Map<String, Map<String, String>> codes = new ConcurrentHashMap<>();
    private final HttpServer server;
    private final String issuer;
    private volatile JsonObject person = JsonValue.EMPTY_JSON_OBJECT;

    MockProvider(Instance node) throws IOException {
        issuer = "http://localhost:" + node.port(PORT) + "/realm";
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), node.port(PORT)), 10);
        server.createContext(
                "/realm/.well-known/openid-configuration", exchange -> send(exchange, 200, """
                {"issuer": "%1$s", "authorization_endpoint": "%1$s/auth", "token_endpoint": "%1$s/token",
                 "jwks_uri": "%1$s/keys"}""".formatted(issuer)));
        server.createContext("/realm/keys", exchange -> send(exchange, 200, """
                {"keys": [{"kty": "RSA", "kid": "1", "use": "sig", "e": "AQAB", "n": "%s"}]}""".formatted(modulus())));
        server.createContext("/realm/auth", this::authorize);
        server.createContext("/realm/token", this::token);
        server.start();
    }

    /** Who signs in next. */
    void person(String subject, String name, String role) {
        person = Json.createObjectBuilder()
                .add("sub", subject)
                .add("preferred_username", name)
                .add(
                        "realm_access",
                        Json.createObjectBuilder()
                                .add("roles", Json.createArrayBuilder().add(role)))
                .build();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    /** A page that leads back, as a sign-in form would. */
    private void authorize(HttpExchange exchange) throws IOException {
        Map<String, String> asked = fields(exchange.getRequestURI().getRawQuery());
        String code = Sip.token();
        codes.put(code, asked);
        exchange.getResponseHeaders().add("Content-Type", "text/html");
        send(
                exchange,
                200,
                "<link rel=icon href=data:,><a id=back href=\"%s?code=%s&state=%s\">Continue</a>"
                        .formatted(asked.get("redirect_uri"), code, asked.get("state")));
    }

    private void token(HttpExchange exchange) throws IOException {
        Map<String, String> given = fields(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        Map<String, String> asked = codes.remove(given.get("code"));
        try {
            String challenge = BASE64.encodeToString(MessageDigest.getInstance("SHA-256")
                    .digest(given.get("code_verifier").getBytes(UTF_8)));
            String client = "Basic " + Base64.getEncoder().encodeToString("console:se+cret%2B".getBytes(UTF_8));
            if (asked == null
                    || given.get("code_verifier").length() < 43
                    || !"S256".equals(asked.get("code_challenge_method"))
                    || !challenge.equals(asked.get("code_challenge"))
                    || !given.get("redirect_uri").equals(asked.get("redirect_uri"))
                    || !client.equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
                send(exchange, 400, "{\"error\": \"invalid_grant\"}");
                return;
            }
            long now = Instant.now().getEpochSecond();
            send(
                    exchange,
                    200,
                    "{\"id_token\": \""
                            + signed(Json.createObjectBuilder(person)
                                    .add("iss", issuer)
                                    .add("aud", asked.get("client_id"))
                                    .add("iat", now)
                                    .add("exp", now + 60)
                                    .add("nonce", asked.get("nonce")))
                            + "\"}");
        } catch (GeneralSecurityException e) {
            throw new IOException(e);
        }
    }

    private static String signed(JsonObjectBuilder claims) throws GeneralSecurityException {
        String text = BASE64.encodeToString("{\"alg\":\"RS256\",\"kid\":\"1\"}".getBytes(UTF_8)) + "."
                + BASE64.encodeToString(claims.build().toString().getBytes(UTF_8));
        Signature signature = Signature.getInstance("SHA256withRSA");
        signature.initSign(KEY.getPrivate());
        signature.update(text.getBytes(UTF_8));
        return text + "." + BASE64.encodeToString(signature.sign());
    }

    private static String modulus() {
        BigInteger modulus = ((RSAPublicKey) KEY.getPublic()).getModulus();
        return BASE64.encodeToString(HexFormat.of().parseHex(modulus.toString(16)));
    }

    private static Map<String, String> fields(String form) {
        return Pattern.compile("&")
                .splitAsStream(form)
                .map(field -> field.split("=", 2))
                .collect(Collectors.toMap(field -> field[0], field -> URLDecoder.decode(field[1], UTF_8)));
    }

    private static void send(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
        exchange.close();
    }

    private static KeyPair key() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("RSA");
            generator.initialize(2048);
            return generator.generateKeyPair();
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
