package org.beacon112.ejb.bcf;

/** Why the border turns a request away for now. None is a 503, which would make a provider shun the whole node. */
public enum Refusal {
    BAD_ACTOR(600, "This source has been reported"),
    SOURCE_RATE(486, "Too many requests from this source"),
    ADDRESS_RATE(486, "Too many requests from this address"),
    PROVIDER_RATE(486, "Too many requests from this provider"),
    OVERLOAD(486, "Overloaded; more urgent requests go first");

    private final int status;
    private final String reason;

    Refusal(int status, String reason) {
        this.status = status;
        this.reason = reason;
    }

    public int status() {
        return status;
    }

    public String reason() {
        return reason;
    }
}
