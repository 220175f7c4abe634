package org.beacon112.protocol.lmpe;

/** The message types of TS 103 698, table 4. */
public enum MessageType {
    UNKNOWN(256),
    START(257),
    STOP(258),
    IN_CHAT(259),
    HEARTBEAT(260),
    START_TRANSFER(265),
    STOP_TRANSFER(266),
    START_REDIRECT(273),
    STOP_REDIRECT(274),
    HEARTBEAT_INACTIVE(388),
    GENERIC(448),
    HEARTBEAT_GENERIC(452);

    // DEC112's older bit field: the low two bits are 1 start, 2 in chat, 3 stop.
    private static final int DEC112_STATE = 3;
    private static final int DEC112_TEXT = 16;

    private final int code;

    MessageType(int code) {
        this.code = code;
    }

    /** Reads the standard's codes and, below 256, DEC112's bit field. */
    public static MessageType of(int code) {
        if (code < UNKNOWN.code) {
            return switch (code & DEC112_STATE) {
                case 1 -> START;
                case 2 -> (code & DEC112_TEXT) == 0 ? HEARTBEAT : IN_CHAT;
                case 3 -> STOP;
                default -> UNKNOWN;
            };
        }
        for (MessageType type : values()) {
            if (type.code == code) {
                return type;
            }
        }
        return UNKNOWN;
    }

    public int code() {
        return code;
    }

    public boolean isStart() {
        return this == START || this == START_TRANSFER || this == START_REDIRECT;
    }

    public boolean isStop() {
        return this == STOP || this == STOP_TRANSFER || this == STOP_REDIRECT;
    }

    public boolean isHeartbeat() {
        return this == HEARTBEAT || this == HEARTBEAT_INACTIVE || this == HEARTBEAT_GENERIC;
    }

    /** Meant for the application, not for a person (6.2.8). */
    public boolean isGeneric() {
        return this == GENERIC || this == HEARTBEAT_GENERIC;
    }

    public boolean isForPerson() {
        return !isHeartbeat() && !isGeneric();
    }

    int dec112Code() {
        if (isHeartbeat()) {
            return 2;
        }
        return DEC112_TEXT | (isStart() ? 1 : isStop() ? 3 : 2);
    }
}
