package org.beacon112.settings;

import java.time.Duration;

/** The settings of PEMEA's chat rooms. */
public final class PemeaKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<String> PUBLIC_URL = KEYS.key(
            "pemea.public-url",
            LisKeys.BASE_URL,
            "",
            "What the URIs of rooms begin with, before `/pemea/`. Empty: the address and port that HTTPS listens on.");
    public static final Key<Duration> TOKEN_LIFETIME = KEYS.key(
            "pemea.token-lifetime",
            Type.duration("1s", "7d"),
            "12h",
            "How long a token opens its room. A connection outlasts it.");

    private PemeaKeys() {}
}
