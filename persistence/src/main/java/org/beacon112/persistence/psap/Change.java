package org.beacon112.persistence.psap;

import java.util.List;
import java.util.Map;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.jspecify.annotations.Nullable;

/**
 * What one event did to a conversation. It is stored whole or not at all.
 *
 * @param conversation as it is afterwards
 * @param redelivered earlier outgoing messages whose delivery state changed
 * @param receipts what the caller has said of outgoing messages, by Message Identifier
 * @param tenure absent where the node is alone on its database
 */
public record Change(
        Conversation conversation,
        List<Message> added,
        List<Message.Out> redelivered,
        List<Fix> fixes,
        List<Datum> data,
        Map<Integer, DeliveryStatus> receipts,
        @Nullable Tenure tenure) {
    public Change(
            Conversation conversation,
            List<Message> added,
            List<Message.Out> redelivered,
            List<Fix> fixes,
            List<Datum> data,
            Map<Integer, DeliveryStatus> receipts) {
        this(conversation, added, redelivered, fixes, data, receipts, null);
    }

    public Change(Conversation conversation, List<Message> added, List<Message.Out> redelivered, List<Fix> fixes) {
        this(conversation, added, redelivered, fixes, List.of(), Map.of());
    }

    public Change withAdded(List<Message> others) {
        return new Change(conversation, others, redelivered, fixes, data, receipts, tenure);
    }

    public Change under(@Nullable Tenure held) {
        return new Change(conversation, added, redelivered, fixes, data, receipts, held);
    }
}
