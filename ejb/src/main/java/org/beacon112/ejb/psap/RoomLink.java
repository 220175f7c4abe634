package org.beacon112.ejb.psap;

import java.util.function.IntConsumer;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;

/** What the PSAP needs of PEMEA: putting a call taker's message in a conversation's room. */
@FunctionalInterface
public interface RoomLink {
    /** Does not block. The message comes again until {@code result} gets 200; 503 says that the room is not open. */
    void send(Conversation conversation, Message.Out message, IntConsumer result);
}
