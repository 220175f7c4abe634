package org.beacon112.ejb.psap;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Changes;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.psap.Unfinished;

/** A conversation with its transcript, as one change that would make it from nothing. */
final class Wholes {
    /** Beside the newest of each source, and the one in use. */
    static final int TRAIL = 20;

    /** The heap that an entry's objects take, beside its text or content. */
    private static final int MESSAGE_BYTES = 350;

    private static final int FIX_BYTES = 600;
    private static final int DATUM_BYTES = 150;

    private Wholes() {}

    static Change of(Conversation conversation, Transcript transcript) {
        return new Change(
                conversation,
                transcript.messages(),
                List.of(),
                inOrder(Stream.concat(transcript.fixes().stream(), transcript.sources().stream())),
                transcript.data(),
                Map.of());
    }

    /** Without what the caller has said. */
    static Change of(Unfinished unfinished) {
        List<Message> owed = new ArrayList<>(unfinished.undelivered());
        owed.sort(Comparator.comparingInt(Message::seq));
        return of(unfinished.conversation(), new Transcript(owed, List.of(), unfinished.sources(), List.of()));
    }

    static Transcript transcript(Change whole) {
        return new Transcript(whole.added(), whole.fixes(), sources(whole), whole.data());
    }

    static Unfinished unfinished(Change whole) {
        return new Unfinished(
                whole.conversation(),
                Stream.concat(
                                whole.added().stream().map(Message::fingerprint),
                                whole.data().stream().map(Datum::fingerprint))
                        .filter(Objects::nonNull)
                        .toList(),
                whole.added().stream()
                        .filter(message -> message.fingerprint() != null)
                        .mapToLong(message -> message.text().length())
                        .sum(),
                whole.added().stream()
                        .filter(Wholes::isOwed)
                        .map(Message.Out.class::cast)
                        .toList(),
                sources(whole));
    }

    static int missingMessages(Change whole) {
        return Changes.entries(whole.conversation()) - whole.added().size();
    }

    /** But for the trail and the files. */
    static boolean isComplete(Change whole) {
        return missingMessages(whole) <= 0
                && whole.data().size() >= whole.conversation().tally().extent().data();
    }

    /** In bytes of heap. What the chat itself holds weighs nothing: the messages it owes, and its sources. */
    static long weight(Change whole) {
        long weight = (long) FIX_BYTES * (whole.fixes().size() - pinned(whole).size());
        for (Message message : whole.added()) {
            weight += weight(message);
        }
        for (Datum datum : whole.data()) {
            weight += weight(datum);
        }
        return weight;
    }

    static Change withShortTrail(Change whole) {
        List<Fix> fixes = whole.fixes();
        return fixes.size() <= TRAIL
                ? whole
                : with(
                        whole,
                        whole.added(),
                        inOrder(Stream.concat(
                                pinned(whole).stream(), fixes.stream().skip(fixes.size() - TRAIL))),
                        whole.data());
    }

    /** The trail and the files go first, then the documents, and then the oldest messages. */
    static Change abridged(Change whole, long most) {
        if (weight(whole) <= most) {
            return whole;
        }
        long left = most;
        Deque<Message> messages = new ArrayDeque<>();
        for (int i = whole.added().size() - 1; i >= 0; i--) {
            Message message = withoutBody(whole.added().get(i));
            left -= weight(message);
            if (left >= 0 || isOwed(message)) {
                messages.addFirst(message);
            }
        }
        List<Datum> data = new ArrayList<>();
        for (Datum datum : whole.data()) {
            if (weight(datum) <= left) {
                left -= weight(datum);
                data.add(datum);
            }
        }
        return with(whole, List.copyOf(messages), pinned(whole), data);
    }

    private static Change with(Change whole, List<Message> messages, List<Fix> fixes, List<Datum> data) {
        return new Change(
                whole.conversation(), messages, whole.redelivered(), fixes, data, whole.receipts(), whole.tenure());
    }

    private static List<Fix> sources(Change whole) {
        Map<String, Fix> newest = new HashMap<>();
        whole.fixes().forEach(fix -> newest.put(fix.source(), fix));
        return inOrder(newest.values().stream());
    }

    private static List<Fix> pinned(Change whole) {
        if (whole.fixes().size() <= 1) {
            return whole.fixes();
        }
        Fix inUse = whole.conversation().tally().lastFix();
        return inOrder(Stream.concat(
                sources(whole).stream(),
                whole.fixes().stream().filter(fix -> inUse != null && fix.seq() == inUse.seq())));
    }

    private static List<Fix> inOrder(Stream<Fix> fixes) {
        Map<Integer, Fix> bySeq = new TreeMap<>();
        fixes.forEach(fix -> bySeq.put(fix.seq(), fix));
        return List.copyOf(bySeq.values());
    }

    private static boolean isOwed(Message message) {
        return message instanceof Message.Out out && out.delivery().isOpen();
    }

    private static long weight(Datum datum) {
        return (long) DATUM_BYTES + datum.content().length;
    }

    private static long weight(Message message) {
        if (isOwed(message)) {
            return 0;
        }
        long copies = message.details().wordings().isEmpty() ? 1 : 2;
        return MESSAGE_BYTES
                + Character.BYTES * copies * message.text().length()
                + (message.body() == null ? 0 : message.body().size());
    }

    private static Message withoutBody(Message message) {
        return message.body() == null || isOwed(message) ? message : message.with(message.seq(), null);
    }
}
