package org.beacon112.settings;

import java.util.List;
import java.util.Locale;

/** How the ESRP decides. The policy itself is no setting: it is loaded through the API. */
public final class RoutingKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<Boolean> HONOUR_GEOLOCATION_ROUTING = KEYS.key(
            "esrp.honour-geolocation-routing",
            Type.FLAG,
            "false",
            "Whether a request with `Geolocation-Routing: no` is routed without the caller's location.");
    public static final Key<List<String>> LOGGED_HEADERS = KEYS.key(
            "esrp.logged-headers",
            Type.matching("up to 30 header names, separated by commas", "|[\\w.-]+(?: *, *[\\w.-]+){0,29}")
                    .map(text -> Type.items(text.toLowerCase(Locale.ROOT)).toList()),
            "From, To, P-Asserted-Identity, User-Agent, Priority, Resource-Priority",
            "Kept with each routing decision for replay, beside those that the live policy asks for.");

    private RoutingKeys() {}
}
