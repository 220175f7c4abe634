package org.beacon112.protocol.event;

import java.util.Optional;
import java.util.stream.Stream;

/** The event packages of TS 103 479, 6.3 and 6.5.3. */
public enum EventPackage {
    QUEUE_STATE("emergency-QueueState", "application/emergencyCallData.QueueState+json"),
    ABANDONED_CALL("emergency-AbandonedCall", "application/emergencyCallData.AbandonedCall+json"),
    SECURITY_POSTURE("emergency-SecurityPosture", "application/emergencyCallData.SecurityPosture+json"),
    ELEMENT_STATE("emergency-ElementState", "application/emergencyCallData.ElementState+json"),
    SERVICE_STATE("emergency-ServiceState", "application/emergency.ServiceState+json"),
    PRESENCE("presence", "application/pidf+xml");

    private final String token;
    private final String mediaType;

    EventPackage(String token, String mediaType) {
        this.token = token;
        this.mediaType = mediaType;
    }

    /** In any letter case. */
    public static Optional<EventPackage> named(String token) {
        return Stream.of(values())
                .filter(each -> each.token.equalsIgnoreCase(token))
                .findFirst();
    }

    /** Its name in an Event header. */
    public String token() {
        return token;
    }

    public String mediaType() {
        return mediaType;
    }
}
