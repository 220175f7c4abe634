package org.beacon112.it.faults;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.beacon112.it.harness.Instance;

/**
 * Compares what a load saw acknowledged with what is stored and delivered. Something that was sent and never
 * acknowledged may be there once, or not at all.
 */
public final class Checker {
    /** The API gives no more of a trail. */
    private static final int TRAIL = 1000;

    private final List<String> faults = new ArrayList<>();

    private Checker() {}

    /** Asks each of these nodes. */
    public static void assertKept(Records records, Instance... nodes) {
        assertThat(records.chats())
                .as("chats that had a text acknowledged")
                .anyMatch(chat -> !chat.texts().acknowledged().isEmpty());
        for (Instance node : nodes) {
            assertThat(faults(records, Stored.at(node, records)))
                    .as("faults at " + node.url("/") + " after " + records)
                    .isEmpty();
        }
    }

    /** One sentence for each. */
    public static List<String> faults(Records records, Stored stored) {
        Checker checker = new Checker();
        records.chats()
                .forEach(chat -> checker.check(chat, stored.conversations().get(chat.callId())));
        records.devices()
                .forEach(device -> checker.check(device, stored.devices().get(device.uri())));
        return checker.faults;
    }

    /** The acknowledged replies that the caller has not had. */
    static List<String> undelivered(Records.Chat chat) {
        Set<String> had = chat.received().stream().map(Records.Received::text).collect(toSet());
        return IntStream.range(0, chat.replies().acknowledged().size())
                .mapToObj(Numbered::reply)
                .filter(reply -> !had.contains(reply))
                .toList();
    }

    private void check(Records.Chat chat, List<Stored.Conversation> conversations) {
        String name = chat.callId();
        if (conversations.size() != 1) {
            if (!conversations.isEmpty() || !chat.texts().acknowledged().isEmpty()) {
                faults.add(name + ": " + conversations.size() + " conversations");
            }
            return;
        }
        Stored.Conversation stored = conversations.get(0);
        compare(name + ": texts", chat.texts(), 0, Numbered::text, stored.texts());
        int firstPlace =
                stored.places().size() < TRAIL ? 0 : Math.max(0, stored.texts().size() - TRAIL);
        compare(name + ": places", chat.texts(), firstPlace, number -> number, stored.places());
        compare(name + ": replies", chat.replies(), 0, Numbered::reply, replies(stored.sent()));
        checkDelivery(chat, stored);
    }

    private void checkDelivery(Records.Chat chat, Stored.Conversation stored) {
        String name = chat.callId() + ": replies";
        report(name, "not delivered", undelivered(chat));
        // An app shows a repeated message once, and all in the order of their ids.
        List<Records.Received> shown = chat.received().stream()
                .distinct()
                .sorted(Comparator.comparingInt(Records.Received::messageId))
                .toList();
        report(
                name,
                "delivered under several ids",
                repeated(shown.stream().map(Records.Received::text).toList()));
        report(
                name,
                "share an id",
                repeated(shown.stream().map(Records.Received::messageId).toList()));
        report(name, "delivered, but not so stored", without(shown, stored.sent()));
        List<String> replies = replies(shown);
        if (!replies.equals(
                replies(stored.sent()).stream().filter(replies::contains).toList())) {
            faults.add(name + " shown in another order than stored: " + replies);
        }
    }

    private void check(Records.Device device, List<Integer> places) {
        int acknowledged = device.pushes().acknowledged().size();
        boolean kept = places.isEmpty()
                ? acknowledged == 0
                : places.size() == 1
                        && places.get(0) >= acknowledged - 1
                        && places.get(0) < device.pushes().tried();
        if (!kept) {
            faults.add(device.uri() + ": at " + places + " after " + acknowledged + " acknowledged pushes");
        }
    }

    private <T> void compare(String name, Series series, int first, IntFunction<T> numbered, List<T> stored) {
        List<T> sent = IntStream.range(first, series.tried()).mapToObj(numbered).toList();
        int before = faults.size();
        report(name, "lost", without(sent.subList(0, series.acknowledged().size() - first), stored));
        report(name, "doubled", repeated(stored));
        report(name, "never sent", without(stored, sent));
        if (faults.size() == before && !stored.equals(sent.subList(0, stored.size()))) {
            faults.add(name + " out of order: " + stored);
        }
    }

    private void report(String name, String fault, List<?> which) {
        if (!which.isEmpty()) {
            faults.add(name + " " + fault + ": " + which);
        }
    }

    private static List<String> replies(List<Records.Received> messages) {
        return messages.stream()
                .map(Records.Received::text)
                .filter(Numbered::isReply)
                .toList();
    }

    private static <T> List<T> without(List<T> all, List<T> others) {
        Set<T> absent = new HashSet<>(others);
        return all.stream().filter(one -> !absent.contains(one)).toList();
    }

    private static <T> List<T> repeated(List<T> all) {
        Set<T> seen = new HashSet<>();
        return all.stream().filter(one -> !seen.add(one)).toList();
    }
}
