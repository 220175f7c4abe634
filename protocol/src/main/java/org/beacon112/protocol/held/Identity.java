package org.beacon112.protocol.held;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/**
 * One of a device's identifiers (RFC 6155, 3). {@link Identities} makes them.
 *
 * @param key the same for every way of writing it: {@code +41790000000}, or the kind, a colon and the value
 * @param element the kind, such as {@code uri} or {@code imei}
 * @param value how to put it to another server
 */
public record Identity(String key, String element, String value) {
    public static Identity ofKey(String key) {
        if (key.startsWith("+")) {
            return new Identity(key, "uri", "tel:" + key);
        }
        int colon = key.indexOf(':');
        return new Identity(
                key, key.substring(0, colon), key.substring(colon + 1).split(" ", 2)[0]);
    }

    public boolean isNumber() {
        return key.startsWith("+");
    }

    /** The presentity of a PIDF-LO about this device (NG112-CH, 5.1). */
    public String entity() {
        String name = isNumber() ? key : key.replaceFirst("^uri:(?:sip:)?", "");
        return "pres:" + URLEncoder.encode(name, UTF_8).replace("%2B", "+").replace("%40", "@");
    }
}
