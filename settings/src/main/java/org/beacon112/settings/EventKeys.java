package org.beacon112.settings;

import java.time.Duration;
import java.util.List;

/** The settings of SUBSCRIBE and NOTIFY, and of the built-in PSAPs' registration with an outside ESRP. */
public final class EventKeys {
    static final Declarations KEYS = new Declarations();

    public static final Key<String> SERVICE_NAME = KEYS.key(
            "events.service-name",
            Type.matching("a name of up to 100 characters", "\\P{Cc}{1,100}"),
            "ESRP",
            "The service's name in this node's ServiceState and SecurityPosture. A queue's is its id.");
    public static final Key<Integer> MAX_SUBSCRIPTIONS = KEYS.key(
            "events.max-subscriptions",
            Type.number(1, 1_000_000),
            "10000",
            "Subscriptions to this node, beyond which SUBSCRIBE gets 503; and likewise those that it holds elsewhere.");
    public static final Key<Duration> EXPIRES = KEYS.key(
            "events.expires", Type.duration("2s", "1d"), "1h", "The duration that this node's subscriptions ask for.");
    public static final Key<Duration> FORCE = KEYS.key(
            "events.force-interval",
            Type.duration("1s", "1h"),
            "30s",
            "How often outside notifiers are asked to repeat their state, so that their silence is noticed.");
    public static final Key<Duration> PATIENCE = KEYS.key(
            "events.patience",
            Type.duration("500ms", "30s"),
            "5s",
            "A NOTIFY that is so late causes a refresh. A SUBSCRIBE that is unanswered so long makes the notifier unreachable.");
    public static final Key<Duration> RETRY = KEYS.key(
            "events.retry-interval",
            Type.duration("1s", "1h"),
            "15s",
            "The longest pause before a failed subscription or dequeue registration is tried again. A refused subscription waits ten times as long.");

    public static final Key<AccessList> QUEUE_SUBSCRIBERS = subscribers("queue-state", "QueueState");
    public static final Key<AccessList> ABANDONED_SUBSCRIBERS =
            subscribers("abandoned-call", "AbandonedCall, which holds whole INVITEs");
    public static final Key<AccessList> SECURITY_SUBSCRIBERS = subscribers("security-posture", "SecurityPosture");
    public static final Key<AccessList> ELEMENT_SUBSCRIBERS = subscribers("element-state", "ElementState");
    public static final Key<AccessList> SERVICE_SUBSCRIBERS = subscribers("service-state", "ServiceState");
    public static final Key<AccessList> PRESENCE_SUBSCRIBERS = subscribers("presence", "callers' locations");
    public static final Key<Integer> ABANDONED_RATE = KEYS.key(
            "events.abandoned-rate",
            Type.number(1, 20),
            "3",
            "The most abandoned calls that a subscriber is told of in a second.");
    public static final Key<List<String>> WATCH = KEYS.key(
            "events.watch",
            Type.list("SIP URIs", Keys.SIP_URI),
            "",
            "Outside elements whose queue, element, service and security state is followed even where no rule or queue needs it.");

    public static final Key<String> DEQUEUE_QUEUE = KEYS.key(
            "dequeue.*.queue",
            Type.matching("a SIP URI", Keys.SIP_URI),
            "",
            "Declares a registration for this queue of an outside ESRP, and a subscription to its abandoned calls.");
    public static final Key<String> DEQUEUE_PSAP = KEYS.key(
            "dequeue.*.psap",
            Type.matching("empty, or a local PSAP's id", "[a-z0-9-]*"),
            "",
            "The local PSAP that registers. Empty: the one with the registration's id.");
    public static final Key<String> DEQUEUE_URL = KEYS.key(
            "dequeue.*.url",
            Type.matching(
                    "empty, or a URL such as https://host/DequeueRegistration/v1/Registrations", "|" + Type.HTTP_URL),
            "",
            "The ESRP's Dequeue Registration service. It may hold `user:password@`. Empty: plain REGISTER.");
    public static final Key<String> DEQUEUE_URI = KEYS.key(
            "dequeue.*.uri",
            Type.matching("empty, or a SIP URI", "|" + Keys.SIP_URI),
            "",
            "Where the ESRP is to send calls. Empty: the PSAP's queue on the inner port, by the transport of the ESRP's queue.");
    public static final Key<Integer> DEQUEUE_PREFERENCE =
            KEYS.key("dequeue.*.preference", Type.number(1, 5), "1", "5 is the highest.");
    public static final Key<Duration> DEQUEUE_EXPIRES = KEYS.key(
            "dequeue.*.expires",
            Type.duration("2s", "1d"),
            "2m",
            "The duration to ask for. A registration is renewed at half of it.");

    static {
        KEYS.require(EventKeys::check);
    }

    private EventKeys() {}

    /** The id of the PSAP that makes a registration. */
    public static String dequeuer(Settings settings, String registration) {
        String psap = settings.get(DEQUEUE_PSAP.of(registration));
        return psap.isEmpty() ? registration : psap;
    }

    private static Key<AccessList> subscribers(String name, String what) {
        return KEYS.key(
                "events.subscribers." + name,
                AccessList.TYPE,
                "",
                "The inner peers that may subscribe to " + what + ". Others get 603. Empty: all.");
    }

    private static void check(Settings settings) {
        List<String> declared = settings.ids(DEQUEUE_QUEUE);
        for (Key<?> key : List.of(DEQUEUE_PSAP, DEQUEUE_URL, DEQUEUE_URI, DEQUEUE_PREFERENCE, DEQUEUE_EXPIRES)) {
            for (String id : settings.ids(key)) {
                if (!declared.contains(id)) {
                    throw new SettingsException("The setting " + key.of(id).name() + " needs "
                            + DEQUEUE_QUEUE.of(id).name() + ".");
                }
            }
        }
        for (String id : declared) {
            String psap = dequeuer(settings, id);
            if (!settings.ids(Keys.PSAP_NAME).contains(psap)) {
                throw new SettingsException("The registration " + id + " is for the PSAP " + psap + ", but psap." + psap
                        + ".name is not set; name a local PSAP in "
                        + DEQUEUE_PSAP.of(id).name() + ".");
            }
        }
    }
}
