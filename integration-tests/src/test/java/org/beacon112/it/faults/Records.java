package org.beacon112.it.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What the callers, call takers and providers of a {@link Load} have seen. */
public record Records(List<Chat> chats, List<Device> devices) {
    /** @param received the PSAP's texts as they came, repeats included */
    public record Chat(String callId, Series texts, Series replies, List<Received> received) {}

    public record Received(int messageId, String text) {}

    public record Device(String uri, Series pushes) {}

    /** The longest that any chat went without an acknowledged text. */
    public Duration longestGap() {
        return Series.longest(texts().map(Series::longestGap));
    }

    /** How often each status came in place of an acknowledgement, to anyone. */
    public Map<Integer, Long> refusals() {
        return all().flatMap(series -> series.refusals().stream())
                .collect(groupingBy(status -> status, TreeMap::new, counting()));
    }

    /** How many texts, replies and pushes had to be sent more than once. */
    public long sentAgain() {
        return acknowledged(all()).filter(one -> one.attempts() > 1).count();
    }

    /** The time within which that share of the texts, from 0 to 1, was acknowledged. */
    public Duration waited(double share) {
        List<Duration> sorted =
                acknowledged(texts()).map(Series.Acknowledged::waited).sorted().toList();
        return sorted.isEmpty() ? Duration.ZERO : sorted.get((int) (share * (sorted.size() - 1)));
    }

    @Override
    public String toString() {
        return ("%d chats; %d texts, %d replies and %d pushes acknowledged, %d of them sent again; refusals %s;"
                        + " a text waited %d ms (median), %d ms (99 %%); longest gap %s")
                .formatted(
                        chats.size(),
                        acknowledged(texts()).count(),
                        acknowledged(chats.stream().map(Chat::replies)).count(),
                        acknowledged(devices.stream().map(Device::pushes)).count(),
                        sentAgain(),
                        refusals(),
                        waited(0.5).toMillis(),
                        waited(0.99).toMillis(),
                        Results.seconds(longestGap()));
    }

    private Stream<Series> texts() {
        return chats.stream().map(Chat::texts);
    }

    private Stream<Series> all() {
        return Stream.concat(
                chats.stream().flatMap(chat -> Stream.of(chat.texts(), chat.replies())),
                devices.stream().map(Device::pushes));
    }

    private static Stream<Series.Acknowledged> acknowledged(Stream<Series> series) {
        return series.flatMap(one -> one.acknowledged().stream());
    }
}
