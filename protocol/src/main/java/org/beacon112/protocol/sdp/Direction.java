package org.beacon112.protocol.sdp;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Which way a stream flows, as seen by the writer of the description (RFC 3264, 5.1). */
public enum Direction {
    SENDRECV,
    SENDONLY,
    RECVONLY,
    INACTIVE;

    public static Direction of(boolean sends, boolean receives) {
        if (sends) {
            return receives ? SENDRECV : SENDONLY;
        }
        return receives ? RECVONLY : INACTIVE;
    }

    static Optional<Direction> in(List<Line> lines) {
        return lines.stream()
                .flatMap(line -> Stream.of(values()).filter(direction -> line.isAttribute(direction.attribute())))
                .findFirst();
    }

    public boolean sends() {
        return this == SENDRECV || this == SENDONLY;
    }

    public boolean receives() {
        return this == SENDRECV || this == RECVONLY;
    }

    /** The same flow, as the other side sees it. */
    public Direction reversed() {
        return of(receives(), sends());
    }

    /** What both allow. */
    public Direction and(Direction other) {
        return of(sends() && other.sends(), receives() && other.receives());
    }

    public String attribute() {
        return name().toLowerCase(Locale.ROOT);
    }
}
