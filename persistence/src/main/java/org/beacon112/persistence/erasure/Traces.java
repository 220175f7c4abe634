package org.beacon112.persistence.erasure;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the database holds of one caller.
 *
 * @param device the caller, as the LIS's key
 * @param decisions of routing
 * @param lines of the call log
 * @param locations at the LIS
 * @param reads how many entries of the LIS's log name the caller
 * @param searches the details of the audit entries that do, by their ids
 * @param otherIdentities that came together with this one, and may have data of their own
 */
public record Traces(
        String device,
        List<Row> conversations,
        List<Row> decisions,
        List<Row> lines,
        List<Row> ladders,
        List<Location> locations,
        long reads,
        Map<Long, String> searches,
        Set<String> otherIdentities) {
    /** @param endedAt absent for a conversation that is open */
    public record Row(
            Object id,
            String callId,
            Instant startedAt,
            @Nullable Instant endedAt) {}

    public record Location(String device, String source) {}

    public Stream<Row> rows() {
        return Stream.of(conversations, decisions, lines, ladders).flatMap(List::stream);
    }

    public List<UUID> conversationIds() {
        return conversations.stream().map(row -> (UUID) row.id()).toList();
    }
}
