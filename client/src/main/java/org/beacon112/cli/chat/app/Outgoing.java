package org.beacon112.cli.chat.app;

import java.time.Instant;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** A message of the caller's. It gets its identifier and date when first sent to a PSAP, and keeps them when repeated. */
final class Outgoing {
    final MessageType type;
    final Content content;
    /** What {@link Chat#send(Content)} returned; 0 for other messages. */
    final long number;
    /** Where the caller is from this message on. */
    final @Nullable Location moveTo;

    /** The Message Identifier. A heartbeat and a generic message have none (6.2.5, 6.2.8). */
    long id;

    @Nullable
    Instant date;

    private Outgoing(MessageType type, Content content, long number, @Nullable Location moveTo) {
        this.type = type;
        this.content = content;
        this.number = number;
        this.moveTo = moveTo;
    }

    static Outgoing of(MessageType type, Content content) {
        return new Outgoing(type, content, 0, null);
    }

    static Outgoing inChat(long number, Content content) {
        return new Outgoing(MessageType.IN_CHAT, content, number, null);
    }

    static Outgoing heartbeat(@Nullable Location moveTo) {
        return new Outgoing(MessageType.HEARTBEAT, Content.of(""), 0, moveTo);
    }

    static Outgoing generic(Part body) {
        return of(MessageType.GENERIC, Content.of("").with(body));
    }

    boolean isTyping() {
        return type == MessageType.GENERIC && content.files().get(0).mediaType().equals(IsComposing.MEDIA_TYPE);
    }

    /** For a PSAP that starts afresh. */
    void unstamp() {
        id = 0;
        date = null;
    }
}
