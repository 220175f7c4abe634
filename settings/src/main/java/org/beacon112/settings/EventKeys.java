package org.beacon112.settings;

import java.time.Duration;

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

    private EventKeys() {}
}
