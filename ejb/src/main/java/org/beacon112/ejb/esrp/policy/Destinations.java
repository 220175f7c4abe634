package org.beacon112.ejb.esrp.policy;

import java.net.URI;
import java.util.function.UnaryOperator;
import org.beacon112.protocol.sip.SipAddress;

/** A destination is a local queue's id or a SIP URI. */
public final class Destinations {
    static final String ID = "[a-z0-9][a-z0-9-]{0,39}";
    private static final String URI =
            "sips?:(?:[\\w.~!$&'()*+=%-]{1,100}@)?(?:[a-zA-Z0-9.-]{1,100}|\\[[0-9a-fA-F:]{2,39}\\])(?::\\d{1,5})?(?:;[\\w=.-]{1,40}){0,8}";

    private Destinations() {}

    /** @param local turns a local queue's URI into its id */
    public static String read(JsonField field, UnaryOperator<String> local) {
        String text = field.matching(ID + "|" + URI, "a queue's id in lower case, or a SIP URI");
        if (isUri(text) && SipAddress.parse(text).isEmpty()) {
            throw field.refused("has a port above 65535");
        }
        return isUri(text) ? local.apply(text) : text;
    }

    /** What to compare them by: a URI's parameters and default port do not make it another queue. */
    public static String key(String destination) {
        if (!isUri(destination)) {
            return destination;
        }
        return SipAddress.parse(destination)
                .map(uri -> {
                    int usual = uri.scheme().equals("sips") ? 5061 : 5060;
                    return uri.user() + "@" + uri.host()
                            + (uri.port() == 0 || uri.port() == usual ? "" : ":" + uri.port());
                })
                .orElse(destination);
    }

    public static boolean same(String one, String other) {
        return one.equals(other) || key(one).equals(key(other));
    }

    static boolean isUri(String destination) {
        return destination.contains(":");
    }
}
