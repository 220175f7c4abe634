package org.beacon112.protocol.event;

/** TS 103 479, 6.3.3. */
public record SecurityPosture(Service service, Posture posture) implements EventBody {
    public enum Posture {
        GREEN,
        YELLOW,
        ORANGE,
        RED
    }
}
