package org.beacon112.persistence.erasure;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.persistence.StillView;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;

/**
 * Finds a caller in every table, however the number or address was written. No index could do that, so it reads the
 * callers of all rows, while it holds up no writer.
 */
public final class CallerSearch {
    /** The rows of one call begin so close together. A Call Identifier alone may have been used by another too. */
    private static final Duration SAME_CALL = Duration.ofMinutes(5);

    private static final Pattern PARAMETER = Pattern.compile("([?&][\\w-]+=)([^&]*)");
    private static final String CALLER = "select caller_uri, caller_identity, id, call_id, ";
    private static final List<String> TABLES = List.of(
            CALLER + "started_at, closed_at from conversation",
            CALLER + "routed_at, routed_at from routing",
            CALLER + "started_at, coalesce(ended_at, started_at) from call_log");

    private final Identities identities;
    private final String device;

    public CallerSearch(Identities identities, Identity caller) {
        this.identities = identities;
        device = caller.key();
    }

    public Traces in(Connection connection) throws SQLException {
        try (StillView view = new StillView(connection)) {
            Set<String> others = new TreeSet<>();
            List<Set<Traces.Row>> tables = new ArrayList<>();
            for (String table : TABLES) {
                tables.add(named(view, table, others));
            }
            List<Traces.Row> named = tables.stream().flatMap(Set::stream).toList();
            for (int i = 0; i < TABLES.size(); i++) {
                tables.get(i).addAll(renamed(view, TABLES.get(i), named));
            }
            long ladders = 0;
            for (String callId : Traces.ladderKeys(named.stream())) {
                ladders += view.each("select id from sip_ladder where call_id = ?", row -> {}, callId);
            }
            List<Traces.Location> locations = locations(view);
            locations.forEach(location -> others.add(location.device()));
            others.remove(device);
            return new Traces(
                    device,
                    List.copyOf(tables.get(0)),
                    List.copyOf(tables.get(1)),
                    List.copyOf(tables.get(2)),
                    ladders,
                    locations,
                    view.each("select id from location_read where device = ?", row -> {}, device),
                    searches(view),
                    others);
        }
    }

    /** An audit entry's detail, with the stand-in wherever its query names the caller. */
    String masked(String detail, String standIn) {
        return PARAMETER
                .matcher(detail)
                .replaceAll(parameter -> Matcher.quoteReplacement(
                        identities
                                        .ofParameter(parameter.group(2))
                                        .map(Identity::key)
                                        .equals(Optional.of(device))
                                ? parameter.group(1) + standIn
                                : parameter.group()));
    }

    /** The rows with the caller in From, or among the asserted identities. */
    private Set<Traces.Row> named(StillView view, String table, Set<String> others) throws SQLException {
        Set<Traces.Row> rows = new LinkedHashSet<>();
        view.each(table, row -> {
            List<String> keys = Stream.concat(
                            Stream.of(row.getString(1)),
                            Stream.ofNullable(row.getString(2)).flatMap(uris -> Stream.of(uris.split(" ", -1))))
                    .flatMap(uri -> identities.ofUri(uri).stream())
                    .map(Identity::key)
                    .toList();
            if (keys.contains(device)) {
                rows.add(row(row));
                others.addAll(keys);
            }
        });
        return rows;
    }

    /** From may change within a chat, which is then routed under one address and kept under another. */
    private static List<Traces.Row> renamed(StillView view, String table, List<Traces.Row> named) throws SQLException {
        List<Traces.Row> rows = new ArrayList<>();
        for (Traces.Row known : named) {
            view.each(
                    table + " where call_id = ? and caller_identity is null",
                    result -> {
                        Traces.Row row = row(result);
                        if (Duration.between(row.startedAt(), known.startedAt())
                                        .abs()
                                        .compareTo(SAME_CALL)
                                < 0) {
                            rows.add(row);
                        }
                    },
                    known.callId());
        }
        return rows;
    }

    /** A push is stored under each of the device's identities, such as its number and its IMEI. */
    private List<Traces.Location> locations(StillView view) throws SQLException {
        List<Traces.Location> locations = new ArrayList<>();
        view.each(
                "select same.device, same.source from device_location own join device_location same"
                        + " on same.stored_at = own.stored_at and same.pidf_lo = own.pidf_lo"
                        + " and same.source = own.source where own.device = ?",
                row -> locations.add(new Traces.Location(row.getString(1), row.getString(2))),
                device);
        return locations;
    }

    private Map<Long, String> searches(StillView view) throws SQLException {
        Map<Long, String> searches = new TreeMap<>();
        view.each(
                "select id, detail from audit_entry where detail like '%?%=%'",
                row -> {
                    String detail = row.getString(2);
                    if (!masked(detail, "").equals(detail)) {
                        searches.put(row.getLong(1), detail);
                    }
                });
        return searches;
    }

    private static Traces.Row row(ResultSet row) throws SQLException {
        OffsetDateTime end = row.getObject(6, OffsetDateTime.class);
        return new Traces.Row(
                row.getObject(3),
                row.getString(4),
                row.getObject(5, OffsetDateTime.class).toInstant(),
                end == null ? null : end.toInstant());
    }
}
