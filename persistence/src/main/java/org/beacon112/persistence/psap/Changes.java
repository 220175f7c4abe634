package org.beacon112.persistence.psap;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.beacon112.protocol.lmpe.DeliveryStatus;

/** Does to changes in memory what storing them does to rows. */
public final class Changes {
    private Changes() {}

    /** One change that has the effect of both. They are of one conversation. */
    public static Change both(Change earlier, Change later) {
        Conversation.Tally tally = later.conversation().tally();
        List<Message> added = merged(earlier.added(), later.added(), Message::seq, entries(later.conversation()));
        List<Message.Out> redelivered =
                merged(earlier.redelivered(), later.redelivered(), Message::seq, Integer.MAX_VALUE);
        Map<Integer, DeliveryStatus> receipts = new HashMap<>(earlier.receipts());
        later.receipts().forEach((id, status) -> receipts.merge(id, status, DeliveryStatus::furthest));
        if (!redelivered.isEmpty() || !receipts.isEmpty()) {
            Map<Integer, Message.Out> bySeq = new TreeMap<>();
            redelivered.forEach(message -> bySeq.put(message.seq(), message));
            added.replaceAll(message -> message instanceof Message.Out out ? settled(out, bySeq, receipts) : message);
            redelivered = List.copyOf(bySeq.values());
        }
        return new Change(
                later.conversation(),
                added,
                redelivered,
                merged(earlier.fixes(), later.fixes(), Fix::seq, tally.fixes()),
                merged(earlier.data(), later.data(), Datum::seq, tally.extent().data()),
                receipts,
                later.tenure());
    }

    /** How many messages it has. */
    public static int entries(Conversation conversation) {
        return conversation.tally().received() + conversation.tally().sent();
    }

    /** Takes from the maps what it has used. */
    private static Message.Out settled(
            Message.Out out, Map<Integer, Message.Out> redelivered, Map<Integer, DeliveryStatus> receipts) {
        Message.Out again = redelivered.remove(out.seq());
        DeliveryStatus receipt = receipts.remove(out.messageId());
        if (again == null && receipt == null) {
            return out;
        }
        return new Message.Out(
                out.seq(),
                out.kind(),
                out.text(),
                out.at(),
                out.fingerprint(),
                out.messageId(),
                out.author(),
                again == null ? out.delivery() : again.delivery(),
                receipt == null ? out.receipt() : receipt.furthest(out.receipt()),
                out.details(),
                out.body());
    }

    /** @param last what is numbered beyond it is left of a change that never took effect */
    private static <T> List<T> merged(List<T> earlier, List<T> later, ToIntFunction<T> seq, int last) {
        List<T> all = new ArrayList<>(earlier.size() + later.size());
        all.addAll(earlier);
        all.addAll(later);
        for (int i = 1; i < all.size(); i++) {
            if (seq.applyAsInt(all.get(i - 1)) >= seq.applyAsInt(all.get(i))) {
                Map<Integer, T> bySeq = new TreeMap<>();
                all.forEach(entry -> bySeq.put(seq.applyAsInt(entry), entry));
                all = new ArrayList<>(bySeq.values());
                break;
            }
        }
        all.removeIf(entry -> seq.applyAsInt(entry) > last);
        return all;
    }
}
