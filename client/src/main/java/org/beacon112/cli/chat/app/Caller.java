package org.beacon112.cli.chat.app;

import java.util.regex.Pattern;
import org.beacon112.protocol.sip.SipAddress;

/**
 * Who is calling.
 *
 * @param uri a {@code sip:}, {@code sips:} or {@code tel:} URI
 * @param name for the call taker; may be empty
 */
public record Caller(String uri, String name) {
    private static final int MAX_LENGTH = 200;
    private static final Pattern URI_CHARACTERS = Pattern.compile("[!-~&&[^<>\"]]{1," + MAX_LENGTH + "}");

    public Caller {
        if (!isUri(uri)) {
            throw new IllegalArgumentException(
                    "the caller's address must be a URI such as sip:caller@app.example or tel:+41440000000");
        }
        if (name.length() > MAX_LENGTH || name.chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException(
                    "the caller's name must be one line of at most " + MAX_LENGTH + " characters");
        }
    }

    /** An address for a caller who has none. It leads nowhere: replies come back over the caller's connection. */
    public static String temporaryUri() {
        return "sip:caller-" + SipMessage.token().substring(0, 8) + "@" + Requests.ELEMENT;
    }

    static boolean isUri(String text) {
        return URI_CHARACTERS.matcher(text).matches() && SipAddress.parse(text).isPresent();
    }

    /** RFC 3261, 20.20. */
    String nameAddr() {
        String quoted = name.isBlank() ? "" : '"' + name.replaceAll("[\\\\\"]", "\\\\$0") + "\" ";
        return quoted + "<" + uri + ">";
    }
}
