package org.beacon112.cli.chat.app;

import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * A message of the caller's, the same however often it has to be sent.
 *
 * @param id the Message Identifier; 0 for a heartbeat, which has none (6.2.5)
 * @param moveTo where the caller is from this message on
 */
record Outgoing(
        MessageType type, long id, String text, @Nullable Location moveTo) {
    static Outgoing heartbeat(@Nullable Location moveTo) {
        return new Outgoing(MessageType.HEARTBEAT, 0, "", moveTo);
    }
}
