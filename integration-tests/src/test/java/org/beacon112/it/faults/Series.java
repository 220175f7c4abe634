package org.beacon112.it.faults;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Things that were sent one at a time and numbered from 0: a chat's texts, the replies to it, or a device's locations.
 *
 * @param tried how many were sent. The last may have had no acknowledgement
 * @param refusals the status of each answer that was no acknowledgement
 */
public record Series(int tried, List<Acknowledged> acknowledged, List<Integer> refusals) {
    /** @param attempts 1 unless it was sent again */
    public record Acknowledged(Instant firstSent, Instant at, int attempts) {
        public Duration waited() {
            return Duration.between(firstSent, at);
        }
    }

    /** The longest time from one acknowledgement to the next, or to the first. */
    public Duration longestGap() {
        return longest(IntStream.range(0, acknowledged.size())
                .mapToObj(i -> i == 0
                        ? acknowledged.get(0).waited()
                        : Duration.between(
                                acknowledged.get(i - 1).at(),
                                acknowledged.get(i).at())));
    }

    static Duration longest(Stream<Duration> times) {
        return times.max(Comparator.naturalOrder()).orElse(Duration.ZERO);
    }
}
