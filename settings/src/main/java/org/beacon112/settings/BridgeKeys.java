package org.beacon112.settings;

import java.time.Duration;
import java.util.List;

/** The settings of calls, the bridge and assisting services. */
public final class BridgeKeys {
    static final Declarations KEYS = new Declarations();

    private static final Type<List<String>> LANGUAGE_TAGS = Type.matching(
                    "language tags such as de or fr-CH, separated by commas",
                    "(?: *+[A-Za-z]{2,8}+(?:-[A-Za-z0-9]{1,8}+)*+ *+(?:,|$))*+")
            .map(text -> Type.items(text).toList());

    public static final Key<List<String>> LANGUAGES = KEYS.key(
            "psap.*.languages",
            LANGUAGE_TAGS,
            "en, de, fr, it",
            "What its call takers speak and write. A call's answer names the caller's first choice among them.");

    public static final Key<List<String>> SIGN_LANGUAGES =
            KEYS.key("psap.*.sign-languages", LANGUAGE_TAGS, "", "What its call takers sign, such as `gsg` or `ase`.");

    public static final Key<Duration> LOSS_TIME = KEYS.key(
            "bridge.loss-time",
            Type.duration("1s", "5m"),
            "5s",
            "A stream that is missing for so long is shown as lost, and its party is invited again.");

    public static final Key<Duration> SESSION_INTERVAL = KEYS.key(
            "bridge.session-interval",
            Type.duration("90s", "2h"),
            "30m",
            "The session timer (RFC 4028) of a party that asks for none.");

    public static final Key<Integer> MAX_CONFERENCES = KEYS.key(
            "bridge.max-factory-conferences",
            Type.number(0, 10_000),
            "200",
            "How many conferences inner peers may have made at once. Emergency calls do not count.");

    public static final Key<String> OCIF = KEYS.key(
            "bridge.ocif",
            Type.matching("empty, or a SIP URI", "|" + Keys.SIP_URI),
            "",
            "The next hop of callbacks and other outgoing calls, on a node without the role `ocif`.");

    private BridgeKeys() {}
}
