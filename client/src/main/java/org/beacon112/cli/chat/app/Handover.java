package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNullElse;

import org.beacon112.protocol.lmpe.MessageType;
import org.jspecify.annotations.Nullable;

/** Tells the messages of a transfer or a redirect apart, which come from two PSAPs and so in any order (6.2.6, 6.2.7). */
final class Handover {
    /** The PSAP that last said that the chat is leaving it, and the id of that message. */
    private @Nullable String former;

    private int leftAt;
    /** The id of the start|transfer that no stop|transfer has followed yet; -1 if there is none. */
    private int arrivedAt = -1;

    void left(String psap, Incoming stop) {
        former = psap;
        leftAt = stop.id();
        arrivedAt = -1;
    }

    void arrived(Incoming start) {
        arrivedAt = start.type() == MessageType.START_TRANSFER ? start.id() : arrivedAt;
    }

    /** 6.2.6 allows one start|transfer for each stop|transfer. */
    boolean refuses(Incoming message) {
        return message.type() == MessageType.START_TRANSFER && arrivedAt >= 0;
    }

    /** Whether the message was overtaken by the handover: it is shown, and changes nothing. */
    boolean isOvertaken(Incoming message, String present) {
        if (message.type() == MessageType.STOP_TRANSFER && message.id() < arrivedAt) {
            return true;
        }
        if (former == null
                || message.type().isStart()
                || !former.equals(requireNonNullElse(message.replyTo(), present))) {
            return false;
        }
        // While the former PSAP is all that the chat has, it may still close it or take it up again.
        return former.equals(present)
                ? !message.type().isStop() && message.id() <= leftAt
                : message.type().isStop() || message.id() <= leftAt;
    }
}
