package org.beacon112.persistence.psap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.beacon112.persistence.Columns;
import org.beacon112.persistence.outage.Availability;
import org.jspecify.annotations.Nullable;

/** Which node of a cluster has which conversation. PostgreSQL alone decides between two nodes that want the same. */
@ApplicationScoped
public class TenureStore {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final String OWED = "select conversation_id from message where delivery in ('PENDING', 'RETRYING')";

    @Inject
    private Availability availability;

    /** As {@link ConversationStore#unfinished(Instant)} chooses them. */
    public List<Holding> unfinished(Instant closedSince) {
        return holdings(
                "c.id in (select id from conversation where closed_at is null or closed_at > since union " + OWED + ")",
                closedSince,
                null);
    }

    /** All that have one of these Call Identifiers, oldest first. */
    public List<Holding> of(Set<String> callIds, Instant closedSince) {
        return holdings("c.call_id = any(?)", closedSince, callIds);
    }

    /** Takes those that are still held as they were found, and returns their ids. Waits for a write that is under way. */
    public Set<UUID> claim(List<Holding> found, Tenure tenure) {
        if (found.isEmpty()) {
            return Set.of();
        }
        return availability.sql(PATIENCE, connection -> {
            try (PreparedStatement claim = connection.prepareStatement("""
                        with found as (select * from unnest(?, ?) f (id, term))
                        insert into tenure select id, ?, ? from found
                        on conflict (conversation_id) do update set node = excluded.node, term = excluded.term
                          where (tenure.conversation_id, tenure.term) in (select * from found)
                        returning *""")) {
                // In the order in which the fence locks them.
                List<Holding> sorted =
                        found.stream().sorted(Comparator.comparing(Holding::id)).toList();
                claim.setArray(
                        1,
                        connection.createArrayOf(
                                "uuid", sorted.stream().map(Holding::id).toArray()));
                claim.setArray(
                        2,
                        connection.createArrayOf(
                                "int8",
                                sorted.stream()
                                        .map(Holding::tenure)
                                        .map(held -> held == null ? 0 : held.term())
                                        .toArray()));
                claim.setString(3, tenure.node());
                claim.setLong(4, tenure.term());
                return Fence.read(claim).keySet();
            }
        });
    }

    private List<Holding> holdings(String condition, Instant closedSince, @Nullable Set<String> callIds) {
        // As a literal, so that the planner sees how few closed ones it takes in.
        String sql = ("select c.id, c.call_id, c.version, t.node, t.term,"
                        + " c.closed_at is null or c.closed_at > since or c.id in (" + OWED + "),"
                        + " c.closed_at is null and c.channel = 'CALL'"
                        + " from conversation c left join tenure t on t.conversation_id = c.id"
                        + " where " + condition + " order by c.started_at")
                .replace("since", "timestamptz '" + closedSince + "'");
        return availability.sql(PATIENCE, connection -> {
            try (PreparedStatement query = connection.prepareStatement(sql)) {
                if (callIds != null) {
                    query.setArray(
                            1,
                            connection.createArrayOf(
                                    "varchar",
                                    callIds.stream().map(Columns::text).toArray()));
                }
                List<Holding> holdings = new ArrayList<>();
                try (ResultSet rows = query.executeQuery()) {
                    while (rows.next()) {
                        String node = rows.getString(4);
                        holdings.add(new Holding(
                                rows.getObject(1, UUID.class),
                                rows.getString(2),
                                rows.getLong(3),
                                node == null ? null : new Tenure(node, rows.getLong(5)),
                                rows.getBoolean(6),
                                rows.getBoolean(7)));
                    }
                }
                return holdings;
            }
        });
    }
}
