package org.beacon112.protocol.stir;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.SipAddress;

/** A caller or callee in canonical form (RFC 8224, 8). */
public record Party(boolean isNumber, String value) {
    private static final Pattern NUMBER = Pattern.compile("[0-9*#+.() -]{1,64}");

    /** Empty for text that is no telephone number. */
    public static Optional<Party> number(String text) {
        return Optional.of(text)
                .filter(any -> !text.isEmpty() && text.charAt(0) <= '9')
                .filter(NUMBER.asMatchPredicate())
                .map(number -> number.replaceAll("[^0-9*#]", ""))
                .filter(digits -> !digits.isEmpty())
                .map(digits -> new Party(true, digits));
    }

    /** A number where the URI's user part reads as one. */
    public static Party ofUri(String uri) {
        SipAddress address = SipAddress.parse(uri).orElse(null);
        if (address == null) {
            return new Party(false, uri.toLowerCase(Locale.ROOT));
        }
        String user = address.user().isEmpty() ? "" : address.user().toLowerCase(Locale.ROOT) + "@";
        return number(address.user()).orElse(new Party(false, address.scheme() + ":" + user + address.host()));
    }

    /** A number that begins with 0 or 00, as E.164 has it. */
    public Party international(String countryCode) {
        if (!isNumber || !value.startsWith("0")) {
            return this;
        }
        return new Party(true, value.startsWith("00") ? value.substring(2) : countryCode + value.substring(1));
    }

    /** Its key in a PASSporT's {@code orig} or {@code dest}. */
    String claim() {
        return isNumber ? "tn" : "uri";
    }
}
