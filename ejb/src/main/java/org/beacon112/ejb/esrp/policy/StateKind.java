package org.beacon112.ejb.esrp.policy;

import jakarta.json.JsonNumber;
import java.util.List;

/** What a rule can ask about a queue or the element behind it (TS 103 479, 6.3). */
public enum StateKind {
    QUEUE_STATE("queueState", "queue state", "active inactive disabled full standby"),
    QUEUE_LENGTH("queueLength", "queue length", "0"),
    ELEMENT_STATE(
            "elementState",
            "element state",
            "normal scheduledMaintenance serviceDisruption overloaded goingDown down unreachable"),
    SERVICE_STATE(
            "serviceState",
            "service state",
            "normal unmanned scheduledMaintenanceDown scheduledMaintenanceAvailable majorIncidentInProgress"
                    + " partialService overloaded goingDown down unreachable"),
    SECURITY_POSTURE("securityPosture", "security posture", "green yellow orange red");

    /** Where nothing has been reported. */
    public static final String UNKNOWN = "unknown";

    private final String member;
    private final String words;

    @SuppressWarnings("ImmutableEnumChecker") // made by List.of
    private final List<String> states;

    StateKind(String member, String words, String values) {
        this.member = member;
        this.words = words;
        states = List.of((values + " " + UNKNOWN).split(" ", -1));
    }

    /** Its name in JSON. */
    public String member() {
        return member;
    }

    /** The value when all is well. */
    public String usual() {
        return states().get(0);
    }

    /** The value that an event package's constant stands for. */
    public String valueFor(Enum<?> state) {
        String plain = state.name().replace("_", "");
        return states().stream().filter(plain::equalsIgnoreCase).findFirst().orElse(UNKNOWN);
    }

    /** A value that an operator gives, or the log. */
    public String read(JsonField field) {
        return this == QUEUE_LENGTH && field.value() instanceof JsonNumber
                ? String.valueOf(field.whole(0, Integer.MAX_VALUE))
                : this == QUEUE_LENGTH ? field.matching(UNKNOWN, "a whole number") : field.oneOf(states());
    }

    String words() {
        return words;
    }

    List<String> states() {
        return states;
    }
}
