package org.beacon112.settings;

import java.time.Duration;
import java.util.List;

/** The settings of the ESRP's queues and next hops. */
public final class QueueKeys {
    static final Declarations KEYS = new Declarations();

    private static final String DESTINATION = "[a-z0-9-]+|" + Keys.SIP_URI;

    public static final Key<Integer> MAX_LENGTH = KEYS.key(
            "queue.*.max-length",
            Type.number(1, 100_000),
            "100",
            "Declares a queue without a desk, in which so many requests may wait for a dequeuer.");
    public static final Key<Duration> MAX_WAIT = KEYS.key(
            "queue.*.max-wait",
            Type.duration("0s", "2m"),
            "20s",
            "A request that has waited so long is diverted as if the queue were full. A MESSAGE waits 20 s at most.");
    public static final Key<List<String>> MEMBERS = KEYS.key(
            "queue.*.members",
            Type.list("local PSAPs' ids or SIP URIs", DESTINATION),
            "",
            "Dequeuers that need no registration. They have the preference 1.");
    public static final Key<AccessList> ENQUEUERS = KEYS.key(
            "queue.*.enqueuers",
            AccessList.TYPE,
            "",
            "The inner peers that may name this queue, which may be a local PSAP's. Others get 404. Empty: all.");
    public static final Key<AccessList> DEQUEUERS = KEYS.key(
            "queue.*.dequeuers",
            AccessList.TYPE,
            "",
            "Who may register for it. Empty: every inner peer, and every user with the role `psap`.");

    public static final Key<String> LAST_RESORT = KEYS.key(
            "esrp.last-resort",
            Type.matching("empty, a local PSAP's id or a SIP URI", "|" + DESTINATION),
            "",
            "Takes a request when the routing code fails on it, or the default route does not take it. Empty: the default route.");
    public static final Key<Duration> KEEP_ALIVE = KEYS.key(
            "esrp.keep-alive",
            Type.duration("1s", "1h"),
            "5s",
            "A next hop that has not been heard for so long is sent OPTIONS.");
    public static final Key<Duration> CHAT_FAILOVER = KEYS.key(
            "esrp.chat-failover",
            Type.duration("0s", "12h"),
            "30s",
            "When an outside PSAP has been down so long, its running chats take the default route.");
    public static final Key<List<String>> NO_URN = KEYS.key(
            "esrp.no-urn",
            Type.list("SIP URIs", Keys.SIP_URI),
            "",
            "Next hops that cannot take a URN, and get their own URI as Request-URI. A URI without a user stands for its whole host.");
    public static final Key<Duration> PAGE_MODE = KEYS.key(
            "esrp.page-mode-time",
            Type.duration("1s", "12h"),
            "10m",
            "Plain MESSAGEs of one caller are one conversation while they are at most so far apart.");

    static {
        KEYS.require(QueueKeys::check);
    }

    private QueueKeys() {}

    private static void check(Settings settings) {
        List<String> psaps = settings.ids(Keys.PSAP_NAME);
        List<String> declared = settings.ids(MAX_LENGTH);
        for (String id : declared) {
            require(
                    !psaps.contains(id),
                    "The queue " + id + " is a PSAP's; psap." + id + ".queue-limit sets its length.");
            settings.get(MEMBERS.of(id)).forEach(member -> requirePsap(member, MEMBERS.of(id), psaps));
        }
        for (Key<?> key : List.of(MAX_WAIT, MEMBERS, ENQUEUERS, DEQUEUERS)) {
            boolean forPsaps = key.type().equals(AccessList.TYPE);
            for (String id : settings.ids(key)) {
                require(
                        declared.contains(id) || (forPsaps && psaps.contains(id)),
                        "The setting " + key.of(id).name() + " needs "
                                + MAX_LENGTH.of(id).name() + ", which declares the queue.");
            }
        }
        requirePsap(settings.get(LAST_RESORT), LAST_RESORT, psaps);
        require(
                !declared.contains(settings.get(Keys.DEFAULT_ROUTE))
                        || !settings.get(LAST_RESORT).isEmpty(),
                "The default route is a queue, which may have no dequeuer; set esrp.last-resort.");
    }

    private static void requirePsap(String destination, Key<?> key, List<String> psaps) {
        require(
                destination.isEmpty() || destination.contains(":") || psaps.contains(destination),
                "The setting " + key.name() + " names \"" + destination + "\", but psap." + destination
                        + ".name is not set.");
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new SettingsException(otherwise);
        }
    }
}
