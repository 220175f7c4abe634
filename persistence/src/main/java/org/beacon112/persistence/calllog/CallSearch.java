package org.beacon112.persistence.calllog;

import static java.util.Objects.requireNonNull;

import jakarta.persistence.EntityManager;
import jakarta.persistence.TypedQuery;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link CallQuery} in JPQL. Each filter has an index that ends in the order of the list. */
final class CallSearch {
    private static final List<String> CALLER_KEYS = List.of("uriKey", "identityKey", "nameKey");
    private static final int TIMEOUT_MILLIS = 20_000;

    private final List<String> conditions = new ArrayList<>();
    private final Map<String, Object> parameters = new HashMap<>();
    private final boolean byCaller;

    /** H2 reads an index in order only if the sort names its first column. */
    private String leading = "";

    private CallSearch(CallQuery query, CallQuery.@Nullable Key after, @Nullable String callerKey) {
        byCaller = callerKey != null;
        if (callerKey != null) {
            String key = CallerKeys.sought(requireNonNull(query.caller()));
            add("c." + callerKey + " >= :low", "low", key);
            add("c." + callerKey + " < :high", "high", key + '\uFFFF');
        }
        equal("callId", query.callId());
        equal("outcome", query.outcome());
        equal("step", query.step());
        equal("psap", query.psap());
        equal("service", query.service());
        add("c.test = :test", "test", query.test());
        add("c.at >= :since", "since", query.since());
        add("c.at < :until", "until", query.until());
        if (after != null) {
            add("c.at <= :at", "at", after.at());
            add("(c.at < :at or c.id < :id)", "id", after.id());
        }
    }

    /** One for each key that a caller may be found by, since H2 uses no index for an "or". */
    static Stream<CallSearch> of(CallQuery query, CallQuery.@Nullable Key after) {
        return query.caller() == null
                ? Stream.of(new CallSearch(query, after, null))
                : CALLER_KEYS.stream().map(key -> new CallSearch(query, after, key));
    }

    <T> TypedQuery<T> select(EntityManager entities, String what, Class<T> type) {
        TypedQuery<T> query = entities.createQuery(
                "select " + what + " from CallEntity c"
                        + (conditions.isEmpty() ? "" : " where " + String.join(" and ", conditions))
                        + " order by " + leading + "c.at desc, c.id desc",
                type);
        parameters.forEach(query::setParameter);
        return query.setHint("jakarta.persistence.query.timeout", TIMEOUT_MILLIS);
    }

    private void equal(String field, @Nullable Object value) {
        if (value != null && conditions.isEmpty() && !field.equals("callId")) {
            leading = "c." + field + ", ";
        }
        String condition = "c." + field + " = :" + field;
        // No version is negative. The "or" keeps H2 from preferring this index, with many more rows, to the caller's.
        add(
                byCaller && !field.equals("callId") ? "(" + condition + " or c.version < 0)" : condition,
                field,
                value instanceof String text ? CallEntity.indexed(text) : value);
    }

    private void add(String condition, String name, @Nullable Object value) {
        if (value != null) {
            conditions.add(condition);
            parameters.put(name, value);
        }
    }
}
