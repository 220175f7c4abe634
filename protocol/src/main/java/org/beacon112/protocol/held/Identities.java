package org.beacon112.protocol.held;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.SipAddress;

/**
 * Reads identifiers. One telephone number is one identity however it is written.
 *
 * @param countryCode of numbers in national form, such as 41
 * @param trunkPrefix what such a number begins with and its international form drops; may be empty
 */
public record Identities(String countryCode, String trunkPrefix) {
    private static final int MAX_LENGTH = 256;
    /** Fewer digits are a short code or an extension, and mean nothing outside their network. */
    private static final int MIN_NATIONAL_DIGITS = 6;
    /** More digits without a prefix are taken to begin with a country code. */
    private static final int MAX_NATIONAL_DIGITS = 10;

    private static final Pattern PARTY =
            Pattern.compile("(?i)(?:(sips?|tel|pres|im|sms):)?([^@;:?]*)([^@]*)(?:@(\\[[0-9a-f:.]+]|[\\w.-]+)(.*))?");
    private static final Pattern OTHER_URI = Pattern.compile("(?i)[a-z][a-z0-9+.-]*:[!-~]+");
    private static final Pattern IMEI_URI = Pattern.compile("(?i)(?:urn:gsma:)?imei:([\\d-]+)(?:;.*)?");
    private static final Pattern CONTEXT = Pattern.compile("(?i);phone-context=(\\+[\\d.()-]+)");
    private static final Pattern SEPARATORS = Pattern.compile("\\(0\\)(?<=\\d\\h?\\(0\\))|[\\h./()\\p{Pd}\\p{Cf}]");
    private static final Pattern DIGITS = Pattern.compile("\\+?\\d+");
    private static final Pattern E164 = Pattern.compile("[1-9]\\d{5,14}");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");
    private static final String OCTET = "(?:25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
    private static final Pattern IPV4 = Pattern.compile(OCTET + "(?:\\." + OCTET + "){3}");
    private static final Pattern IPV6 = Pattern.compile("[0-9a-f]*:[0-9a-f:.]+");
    private static final Map<String, Pattern> FORMS = Map.of(
            "imsi", Pattern.compile("\\d{6,15}"),
            "min", Pattern.compile("\\d{10}"),
            "mac", Pattern.compile("[0-9a-f]{2}(?:-[0-9a-f]{2}){5}(?:(?:-[0-9a-f]{2}){2})?"),
            "duid", Pattern.compile("(?:[0-9a-f]{2})+"),
            "fqdn", Pattern.compile("[\\p{L}\\d][\\p{L}\\d.-]*"),
            "nai", Pattern.compile("\\S+"));

    /** A URI, a header value that holds one, or a bare number. Empty if it names nobody in particular. */
    public Optional<Identity> ofUri(String text) {
        String uri = (text.indexOf('<') < 0 ? text : HeaderValue.parse(text).uri()).strip();
        if (uri.length() > MAX_LENGTH
                || CONTROL.matcher(SipAddress.percentDecode(uri)).find()) {
            return Optional.empty();
        }
        Matcher imei = IMEI_URI.matcher(uri);
        if (imei.matches()) {
            return of("imei", imei.group(1));
        }
        Matcher party = PARTY.matcher(uri);
        if (party.matches() && (party.group(1) != null || !party.group(3).startsWith(":"))) {
            return ofParty(uri, party);
        }
        return OTHER_URI.matcher(uri).matches() && !uri.matches("(?i)(?:sips?|tel|pres):.*")
                ? Optional.of(Identity.ofKey("uri:" + uri))
                : Optional.empty();
    }

    /**
     * From a form or a query, where a plus sign that was not escaped arrives as a blank. An identity's key is understood
     * too.
     */
    public Optional<Identity> ofParameter(String text) {
        String[] key = text.split(":", 2);
        return key.length == 2 && isKind(key[0])
                ? of(key[0], key[1])
                : ofUri(text.replaceFirst("^((?:tel|sips?|pres):)? (?=[1-9])", "$1+"));
    }

    /** By the name of RFC 6155's element. Empty if that is unknown, or the value is malformed. */
    public Optional<Identity> of(String element, String text) {
        String kind = element.toLowerCase(Locale.ROOT);
        if (kind.equals("uri")) {
            return ofUri(text);
        }
        String value = text.strip().toLowerCase(Locale.ROOT);
        if (value.length() > MAX_LENGTH || CONTROL.matcher(value).find()) {
            return Optional.empty();
        }
        Optional<String> key =
                switch (kind) {
                    case "msisdn", "mdn" -> number(value.matches("[1-9].*") ? "+" + value : value, "", true);
                    // The check digit and the software version are no part of the device's number.
                    case "imei" ->
                        Optional.of(value.replace("-", ""))
                                .filter(digits -> digits.matches("(?!0{14})\\d{14,16}"))
                                .map(digits -> "imei:" + digits.substring(0, 14));
                    case "ip" -> address(value).map(address -> "ip:" + address);
                    default ->
                        Optional.of(kind.equals("mac") ? value.replace(':', '-') : value)
                                .filter(plain -> FORMS.containsKey(kind)
                                        && FORMS.get(kind).matcher(plain).matches())
                                .map(plain -> kind + ":" + plain);
                };
        return key.map(Identity::ofKey);
    }

    /** Whether {@link #of} knows that element. */
    static boolean isKind(String element) {
        String kind = element.toLowerCase(Locale.ROOT);
        return FORMS.containsKey(kind)
                || Set.of("uri", "msisdn", "mdn", "imei", "ip").contains(kind);
    }

    private Optional<Identity> ofParty(String uri, Matcher party) {
        String user = SipAddress.percentDecode(party.group(2));
        String host = party.group(4);
        Matcher context = CONTEXT.matcher(SipAddress.percentDecode(party.group(3)));
        boolean isPhone = host == null || uri.toLowerCase(Locale.ROOT).contains(";user=phone");
        Optional<String> number = number(user, context.find() ? context.group(1) : "", isPhone);
        if (number.isPresent()) {
            String key = number.get();
            return Optional.of(
                    party.group(1) != null && user.equals(key) ? new Identity(key, "uri", uri) : Identity.ofKey(key));
        }
        if (host == null
                || user.isBlank()
                || user.equalsIgnoreCase("anonymous")
                || host.equalsIgnoreCase("anonymous.invalid")) {
            return Optional.empty();
        }
        return Optional.of(new Identity("uri:sip:" + user + "@" + host.toLowerCase(Locale.ROOT), "uri", uri));
    }

    /** @param isPhone false where the digits may as well be an account's name */
    private Optional<String> number(String text, String context, boolean isPhone) {
        String digits = SEPARATORS.matcher(text).replaceAll("");
        if (!DIGITS.matcher(digits).matches()) {
            return Optional.empty();
        }
        String international;
        if (digits.startsWith("+") || digits.startsWith("00")) {
            international = digits.substring(digits.startsWith("+") ? 1 : 2);
        } else if (!context.isEmpty()) {
            international = context.replaceAll("\\D", "")
                    + (digits.startsWith(trunkPrefix) ? digits.substring(trunkPrefix.length()) : digits);
        } else if (!trunkPrefix.isEmpty() && digits.startsWith(trunkPrefix)) {
            international = national(digits.substring(trunkPrefix.length()));
        } else if (digits.length() > MAX_NATIONAL_DIGITS && !digits.startsWith("0")) {
            international = isPhone || digits.startsWith(countryCode) ? digits : "";
        } else {
            international = isPhone || trunkPrefix.isEmpty() ? national(digits) : "";
        }
        if (international.startsWith(countryCode + trunkPrefix)) {
            international = countryCode + international.substring((countryCode + trunkPrefix).length());
        }
        return E164.matcher(international).matches() ? Optional.of("+" + international) : Optional.empty();
    }

    private String national(String digits) {
        return digits.length() < MIN_NATIONAL_DIGITS ? "" : countryCode + digits;
    }

    private static Optional<String> address(String text) {
        if (!IPV6.matcher(text).matches()) {
            return Optional.of(text).filter(IPV4.asMatchPredicate());
        }
        try {
            // In brackets it is parsed, and never looked up.
            return Optional.of(InetAddress.getByName("[" + text + "]").getHostAddress());
        } catch (UnknownHostException e) {
            return Optional.empty();
        }
    }
}
