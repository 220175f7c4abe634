package org.beacon112.protocol.stir;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.util.Base64URL;
import com.nimbusds.jose.util.JSONObjectUtils;
import java.security.PrivateKey;
import java.text.ParseException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The claims of a PASSporT (RFC 8225).
 *
 * @param iat in seconds since 1970
 */
public record Passport(Party orig, List<Party> dest, long iat, Extension extension) {
    static final String ALGORITHM = "ES256";
    static final String CALLBACK = "psap-callback";
    static final Set<String> ATTESTATIONS = Set.of("A", "B", "C");

    public sealed interface Extension {}

    public record Base() implements Extension {}

    /** RFC 8588. */
    public record Shaken(String attest, String origid) implements Extension {}

    /** RFC 8443, with the {@code sph} claim of RFC 9027. */
    public record Rph(List<String> auth, boolean callback) implements Extension {}

    /**
     * The value of an Identity header, in full form.
     *
     * @param key on the curve P-256
     */
    public String sign(PrivateKey key, String x5u) {
        String header = header(x5u);
        String input = header + "." + payload();
        try {
            Base64URL signature = new ECDSASigner(key, Curve.P_256)
                    .sign(JWSHeader.parse(new Base64URL(header)), input.getBytes(US_ASCII));
            return input + "." + signature + ";info=<" + x5u + ">;alg=" + ALGORITHM
                    + ppt().map(name -> ";ppt=" + name).orElse("");
        } catch (JOSEException | ParseException e) {
            throw new IllegalArgumentException("The key cannot sign with ES256.", e);
        }
    }

    String header(String x5u) {
        Map<String, Object> header = new TreeMap<>(Map.of("alg", ALGORITHM, "typ", "passport", "x5u", x5u));
        ppt().ifPresent(name -> header.put("ppt", name));
        return encode(header);
    }

    /** Keys and list entries are in lexicographic order (RFC 8225, 5.2.1 and 9). */
    String payload() {
        Map<String, List<String>> callees = dest.stream()
                .distinct()
                .sorted(Comparator.comparing(Party::value))
                .collect(Collectors.groupingBy(
                        Party::claim, TreeMap::new, Collectors.mapping(Party::value, Collectors.toList())));
        Map<String, Object> claims =
                new TreeMap<>(Map.of("dest", callees, "iat", iat, "orig", Map.of(orig.claim(), orig.value())));
        if (extension instanceof Shaken shaken) {
            claims.putAll(Map.of("attest", shaken.attest(), "origid", shaken.origid()));
        } else if (extension instanceof Rph rph) {
            claims.put("rph", Map.of("auth", rph.auth()));
            if (rph.callback()) {
                claims.put("sph", CALLBACK);
            }
        }
        return encode(claims);
    }

    static Passport read(Members claims, @Nullable String ppt) throws IdentityException {
        List<Party> orig = parties(claims.object("orig"));
        List<Party> dest = parties(claims.object("dest"));
        if (orig.size() != 1 || dest.isEmpty()) {
            throw IdentityException.invalid("The PASSporT must have one orig, and a dest.");
        }
        long iat = claims.integer("iat").orElseThrow(() -> IdentityException.invalid("The PASSporT has no iat."));
        return new Passport(orig.get(0), dest, iat, extension(claims, ppt));
    }

    private static Extension extension(Members claims, @Nullable String ppt) throws IdentityException {
        if (ppt == null) {
            return new Base();
        }
        if (ppt.equals("shaken")) {
            return new Shaken(
                    claims.text("attest")
                            .filter(ATTESTATIONS::contains)
                            .orElseThrow(() -> IdentityException.invalid("The PASSporT's attest is not A, B or C.")),
                    claims.text("origid").orElseThrow(() -> IdentityException.invalid("The PASSporT has no origid.")));
        }
        if (!ppt.equals("rph")) {
            throw IdentityException.invalid("The PASSporT's ppt is neither shaken nor rph.");
        }
        List<String> auth = claims.object("rph").texts("auth");
        if (auth.isEmpty() || (claims.has("sph") && !claims.text("sph").equals(Optional.of(CALLBACK)))) {
            throw IdentityException.invalid("The PASSporT has no rph, or an sph other than psap-callback.");
        }
        return new Rph(auth, claims.has("sph"));
    }

    private static List<Party> parties(Members claim) {
        return Stream.concat(
                        claim.texts("tn").stream().flatMap(number -> Party.number(number).stream()),
                        claim.texts("uri").stream().map(Party::ofUri))
                .toList();
    }

    private Optional<String> ppt() {
        return extension instanceof Base
                ? Optional.empty()
                : Optional.of(extension instanceof Shaken ? "shaken" : "rph");
    }

    private static String encode(Map<String, Object> sorted) {
        return Base64URL.encode(JSONObjectUtils.toJSONString(sorted)).toString();
    }
}
