package org.beacon112.persistence.calllog;

import java.util.Locale;
import java.util.regex.Pattern;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.sip.SipAddress;

/** Callers as the log's indexes hold them, so that each kind of search is one for a key's beginning. */
final class CallerKeys {
    private static final int MAX_LENGTH = 100;
    private static final Pattern NUMBER = Pattern.compile("\\+?[-.()/ ]*\\d[-.()/ \\d]*");
    private static final Pattern NO_DIGIT = Pattern.compile("\\D");

    private CallerKeys() {}

    /** A number backwards, so that its national form finds its international one; any other as user and host. */
    static String ofUri(String uri) {
        return SipAddress.parse(uri)
                .map(address -> NUMBER.matcher(address.user()).matches()
                        ? ofNumber(address.user())
                        : ofText(address.addressOfRecord()))
                .orElseGet(() -> ofText(uri));
    }

    static String ofText(String text) {
        return cut(Columns.text(text).strip().toLowerCase(Locale.ROOT));
    }

    /** For what an operator has typed: a number or its end, a URI, or the beginning of a name or an address. */
    static String sought(String typed) {
        String text = typed.strip();
        if (NUMBER.matcher(text).matches()) {
            return ofNumber(text.replace("(0)", ""));
        }
        return ofUri(text.contains("@") && !text.contains(":") && !text.contains(" ") ? "sip:" + text : text);
    }

    private static String ofNumber(String number) {
        String digits = NO_DIGIT.matcher(number).replaceAll("");
        int first = 0;
        while (first < digits.length() - 1 && digits.charAt(first) == '0') {
            first++;
        }
        return cut(new StringBuilder(digits.substring(first)).reverse().toString());
    }

    private static String cut(String key) {
        return key.codePointCount(0, key.length()) <= MAX_LENGTH
                ? key
                : key.substring(0, key.offsetByCodePoints(0, MAX_LENGTH));
    }
}
