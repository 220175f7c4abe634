package org.beacon112.protocol.pemea;

/** Someone in a room, by the name they have chosen. */
public record Participant(String name, Role role) {
    public enum Role {
        CALLER,
        PSAP,
        POLICE,
        FIREFIGHTER,
        MED,
        TRANSLATOR,
        OTHER
    }

    /** As a transcript names the author. */
    public String describe() {
        return name + " (" + role + ")";
    }
}
