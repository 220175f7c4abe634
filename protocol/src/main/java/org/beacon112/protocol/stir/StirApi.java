package org.beacon112.protocol.stir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.nimbusds.jose.util.JSONObjectUtils;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beacon112.protocol.stir.ServiceException.Kind;

/** The bodies of the signing and verification API (TS 103 479, 6.2.3.2). Both forms are always read. */
public enum StirApi {
    /** The tables' members, bare. */
    ETSI,
    /** The members inside one named for the table, and numbers inside {@code tn}, as in ATIS-1000082. */
    ATIS;

    public static final int MAX_BYTES = 32 * 1024;

    private static final int MAX_NUMBERS = 20;
    private static final int MAX_ORIGID = 200;

    /** @param form that in which it came, and is to be answered */
    public record SigningRequest(StirApi form, Passport passport) {}

    public record VerificationRequest(StirApi form, String identity, Signalling call) {}

    public static SigningRequest readSigningRequest(byte[] body) throws ServiceException {
        Members all = parse(body);
        Members request = unwrap(all, "signingRequest");
        Passport.Shaken shaken = new Passport.Shaken(
                required(
                        request, "attest", "A, B or C", request.text("attest").filter(Passport.ATTESTATIONS::contains)),
                required(
                        request,
                        "origid",
                        "a string of up to " + MAX_ORIGID + " characters",
                        request.text("origid").filter(id -> id.length() <= MAX_ORIGID)));
        List<Party> orig = numbers(request, "orig");
        if (orig.size() > 1) {
            throw new ServiceException(Kind.INVALID_PARAMETER, "\"orig\" must be one number: a PASSporT has one.");
        }
        return new SigningRequest(
                request.equals(all) ? ETSI : ATIS,
                new Passport(orig.get(0), numbers(request, "dest"), seconds(request, "iat"), shaken));
    }

    public static VerificationRequest readVerificationRequest(byte[] body) throws ServiceException {
        Members all = parse(body);
        Members request = unwrap(all, "verificationRequest");
        return new VerificationRequest(
                request.equals(all) ? ETSI : ATIS,
                required(request, "identity", "the value of an Identity header", request.text("identity")),
                new Signalling(
                        numbers(request, "from"),
                        numbers(request, "to"),
                        Instant.ofEpochSecond(seconds(request, "time"))));
    }

    /** Empty unless it holds an identity that is fit for a header. */
    public static Optional<String> readSigningResponse(byte[] body) throws ServiceException {
        return unwrap(parse(body), "signingResponse").text("identity").filter(value -> value.matches("[ -~]+"));
    }

    public static Optional<Verdict> readVerificationResponse(byte[] body) throws ServiceException {
        return unwrap(parse(body), "verificationResponse").text("verstat").flatMap(Verdict::named);
    }

    public byte[] signingRequest(Party orig, List<Party> dest, long iat, Passport.Shaken shaken) {
        return write(
                "signingRequest",
                Map.of(
                        "attest", shaken.attest(),
                        "dest", tn(dest.stream().map(Party::value).toList()),
                        "iat", iat,
                        "orig", tn(orig.value()),
                        "origid", shaken.origid()));
    }

    public byte[] verificationRequest(String identity, Party from, Party to, Instant time) {
        return write(
                "verificationRequest",
                Map.of(
                        "identity", identity,
                        "from", tn(from.value()),
                        "to", tn(List.of(to.value())),
                        "time", time.getEpochSecond()));
    }

    public byte[] signingResponse(String identity) {
        return write("signingResponse", Map.of("identity", identity));
    }

    public byte[] verificationResponse(Verification result) {
        Map<String, Object> members =
                new HashMap<>(Map.of("verstat", result.verdict().verstat()));
        if (result.reason() != null) {
            members.putAll(Map.of("reasoncode", result.reason().code, "reasontext", result.reason().text));
        }
        if (!result.hasPassed()) {
            members.put("reasondesc", result.description());
        }
        return write("verificationResponse", members);
    }

    /** In both forms at once, since a request that could not be read has none. */
    public static byte[] requestError(ServiceException error) {
        Map<String, Object> table = Map.of(
                "serviceException",
                new TreeMap<>(Map.of("messageid", error.kind().messageId, "text", requireNonNull(error.getMessage()))));
        Map<String, Object> both = new HashMap<>(table);
        both.put("requestError", table);
        return ETSI.write("requestError", both);
    }

    private Object tn(Object numbers) {
        return this == ATIS ? Map.of("tn", numbers) : numbers;
    }

    private byte[] write(String table, Map<String, Object> members) {
        Map<String, Object> sorted = new TreeMap<>(members);
        return JSONObjectUtils.toJSONString(this == ATIS ? Map.of(table, sorted) : sorted)
                .getBytes(UTF_8);
    }

    private static Members parse(byte[] body) throws ServiceException {
        if (body.length == 0) {
            throw new ServiceException(Kind.NO_BODY, "The body is missing.");
        }
        if (body.length > MAX_BYTES) {
            throw new ServiceException(Kind.UNREADABLE_BODY, "The body is larger than 32 kB.");
        }
        return Members.parse(new String(body, UTF_8).replaceFirst("^\uFEFF", ""))
                .orElseThrow(() -> new ServiceException(Kind.UNREADABLE_BODY, "The body is not a JSON object."));
    }

    private static Members unwrap(Members all, String table) {
        return Stream.of(table, Character.toUpperCase(table.charAt(0)) + table.substring(1))
                .filter(all::has)
                .map(all::object)
                .findFirst()
                .orElse(all);
    }

    private static long seconds(Members request, String name) throws ServiceException {
        return required(request, name, "a whole number of seconds since 1970", request.integer(name));
    }

    private static List<Party> numbers(Members request, String name) throws ServiceException {
        List<String> texts =
                request.object(name).has("tn") ? request.object(name).texts("tn") : request.texts(name);
        List<Party> numbers =
                texts.stream().flatMap(text -> Party.number(text).stream()).toList();
        boolean valid = !numbers.isEmpty() && numbers.size() == texts.size() && numbers.size() <= MAX_NUMBERS;
        return required(
                request,
                name,
                "a telephone number, or a list of up to " + MAX_NUMBERS + ", of digits and * # + . - ( )",
                valid ? Optional.of(numbers) : Optional.empty());
    }

    private static <T> T required(Members request, String name, String expected, Optional<T> value)
            throws ServiceException {
        return value.orElseThrow(() -> request.has(name)
                ? new ServiceException(Kind.INVALID_PARAMETER, "\"" + name + "\" must be " + expected + ".")
                : new ServiceException(Kind.MISSING_PARAMETER, "\"" + name + "\" is missing."));
    }
}
