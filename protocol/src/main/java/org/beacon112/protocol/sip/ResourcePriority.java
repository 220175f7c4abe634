package org.beacon112.protocol.sip;

import java.util.regex.Pattern;

/** The {@code esnet} namespace of Resource-Priority (RFC 7135). */
public final class ResourcePriority {
    /** That of an emergency call, which is also assumed where none is given. */
    public static final int EMERGENCY = 1;

    private static final Pattern ESNET = Pattern.compile("esnet\\.[0-7]", Pattern.CASE_INSENSITIVE);

    private ResourcePriority() {}

    /** The higher, the sooner. */
    public static int of(Headers headers) {
        return HeaderValue.list(headers.values("Resource-Priority")).stream()
                .map(HeaderValue::value)
                .filter(ESNET.asMatchPredicate())
                .mapToInt(value -> value.charAt(value.length() - 1) - '0')
                .max()
                .orElse(EMERGENCY);
    }
}
