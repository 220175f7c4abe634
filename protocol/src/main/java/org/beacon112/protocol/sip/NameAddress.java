package org.beacon112.protocol.sip;

import java.net.URI;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes the value of From, To or Referred-By (RFC 3261, 20.10). */
public final class NameAddress {
    private static final Pattern UNFIT_FOR_NAME = Pattern.compile("[\\p{Cc}\"\\\\<>]");
    private static final Pattern URI = Pattern.compile("(?i)(?:sips?|tel):[\\w\\-.!~*'()%&=+$,;/:@\\[\\]]{1,500}");

    private NameAddress() {}

    /** A URI that could not stand there becomes the anonymous one. */
    public static String write(@Nullable String name, String uri) {
        String shown =
                name == null ? "" : UNFIT_FOR_NAME.matcher(name).replaceAll(" ").strip();
        return (shown.isEmpty() ? "" : "\"" + shown + "\" ") + "<"
                + (isDiallable(uri) ? uri : "sip:anonymous@anonymous.invalid") + ">";
    }

    /** Whether it is a SIP or tel URI without header fields, and fit for a request line. */
    public static boolean isDiallable(String uri) {
        return URI.matcher(uri).matches() && SipAddress.parse(uri).isPresent();
    }
}
