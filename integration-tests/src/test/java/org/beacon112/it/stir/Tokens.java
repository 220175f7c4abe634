package org.beacon112.it.stir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.it.harness.Openssl;

/** Makes and checks PASSporTs with OpenSSL, and no code of the product. */
record Tokens(Path directory) {
    private static final Pattern INTEGER = Pattern.compile("INTEGER +:(\\p{XDigit}+)");
    private static final Base64.Encoder BASE64URL = Base64.getUrlEncoder().withoutPadding();

    /** A SHAKEN Identity header, signed with {@code KEY.key}. */
    String sign(String key, String x5u, String orig, String dest) throws IOException {
        String input = encode("{\"alg\":\"ES256\",\"ppt\":\"shaken\",\"typ\":\"passport\",\"x5u\":\"" + x5u + "\"}")
                + "."
                + encode(
                        "{\"attest\":\"A\",\"dest\":{\"tn\":[\"%s\"]},\"iat\":%d,\"orig\":{\"tn\":\"%s\"},\"origid\":\"%s\"}"
                                .formatted(dest, Instant.now().getEpochSecond(), orig, UUID.randomUUID()));
        Files.writeString(directory.resolve("signed.txt"), input);
        Openssl openssl = new Openssl(directory);
        openssl.succeed("dgst -sha256 -sign " + key + ".key -out signature.der signed.txt");
        String pair = INTEGER.matcher(openssl.succeed("asn1parse -inform DER -in signature.der"))
                .results()
                .map(number -> "%064x".formatted(new BigInteger(number.group(1), 16)))
                .collect(Collectors.joining());
        return input + "." + BASE64URL.encodeToString(HexFormat.of().parseHex(pair)) + ";info=<" + x5u
                + ">;alg=ES256;ppt=\"shaken\"";
    }

    /** The payload as it was signed, once the signature has held against the certificate at its x5u. */
    String verified(String identity) throws Exception {
        String[] parts = identity.substring(0, identity.indexOf(';')).split("\\.", -1);
        String x5u = Json.createReader(new StringReader(decode(parts[0])))
                .readObject()
                .getString("x5u");
        assertThat(identity).contains(";info=<" + x5u + ">;alg=ES256");
        assertThat(x5u).startsWith("http://127.0.0.1:");
        try (InputStream certificate = URI.create(x5u).toURL().openStream()) {
            Files.write(directory.resolve("x5u.pem"), certificate.readAllBytes());
        }
        String pair = HexFormat.of().formatHex(Base64.getUrlDecoder().decode(parts[2]));
        Files.writeString(directory.resolve("signed.txt"), parts[0] + "." + parts[1]);
        Files.writeString(
                directory.resolve("signature.conf"),
                "asn1=SEQUENCE:pair\n[pair]\nr=INTEGER:0x" + pair.substring(0, 64) + "\ns=INTEGER:0x"
                        + pair.substring(64) + "\n");
        Openssl openssl = new Openssl(directory);
        openssl.succeed("asn1parse -genconf signature.conf -out signature.der");
        openssl.succeed("x509 -in x5u.pem -pubkey -noout -out x5u.pub");
        assertThat(openssl.succeed("dgst -sha256 -verify x5u.pub -signature signature.der signed.txt"))
                .contains("Verified OK");
        return decode(parts[1]);
    }

    private static String encode(String json) {
        return BASE64URL.encodeToString(json.getBytes(UTF_8));
    }

    private static String decode(String part) {
        return new String(Base64.getUrlDecoder().decode(part), UTF_8);
    }
}
