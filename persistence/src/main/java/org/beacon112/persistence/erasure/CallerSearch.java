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
import org.beacon112.persistence.Columns;
import org.beacon112.persistence.StillView;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.sip.HeaderValue;

/**
 * Finds a caller in every table, however the number or address was written. No index could do that, so it reads the
 * callers of all rows, while it holds up no writer.
 */
public final class CallerSearch {
    /** The rows of one call begin so close together. A Call Identifier alone may have been used by another too. */
    private static final Duration SAME_CALL = Duration.ofMinutes(5);

    private static final Pattern PARAMETER = Pattern.compile("([?&][\\w-]+=)([^&]*)");
    /** A ladder's first message, if that is a request which came in. */
    private static final Pattern OPENING = Pattern.compile("(?s)\\S+ in [^\\n]* SIP/2\\.0\\n.*?\\n\\n");

    private static final Pattern SENDER = Pattern.compile("(?m)^(?:From|P-Asserted-Identity): (.*)");
    /** Ladders are stored under so much of a Call Identifier. */
    private static final int INDEXED_LENGTH = 500;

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
            List<Traces.Location> locations = locations(view);
            locations.forEach(location -> others.add(location.device()));
            others.remove(device);
            return new Traces(
                    device,
                    List.copyOf(tables.get(0)),
                    List.copyOf(tables.get(1)),
                    List.copyOf(tables.get(2)),
                    ladders(view, named),
                    locations,
                    view.each("select id from location_read where device = ?", row -> {}, device),
                    searches(view),
                    others);
        }
    }

    /** An audit entry's detail, with the stand-in wherever its query names the caller. */
    String masked(String detail, String standIn) {
        return PARAMETER.matcher(detail).replaceAll(parameter -> {
            boolean named = isCaller(identities.ofParameter(parameter.group(2)));
            return Matcher.quoteReplacement(named ? parameter.group(1) + standIn : parameter.group());
        });
    }

    private boolean isCaller(Optional<Identity> identity) {
        return identity.isPresent() && identity.get().key().equals(device);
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
                        Duration apart = Duration.between(row.startedAt(), known.startedAt());
                        if (apart.abs().compareTo(SAME_CALL) < 0) {
                            rows.add(row);
                        }
                    },
                    known.callId());
        }
        return rows;
    }

    /** A call may have a ladder and nothing else, as on a node that is a BCF alone. */
    private List<Traces.Row> ladders(StillView view, List<Traces.Row> calls) throws SQLException {
        Set<String> callIds = new TreeSet<>();
        for (Traces.Row call : calls) {
            callIds.add(Columns.text(
                    call.callId().substring(0, Math.min(call.callId().length(), INDEXED_LENGTH))));
        }
        view.each("select call_id, messages from sip_ladder", row -> {
            Matcher opening = OPENING.matcher(row.getString(2));
            if (opening.lookingAt() && isFromCaller(opening.group())) {
                callIds.add(row.getString(1));
            }
        });
        List<Traces.Row> ladders = new ArrayList<>();
        for (String callId : callIds) {
            view.each(
                    "select null, null, id, call_id, started_at, started_at from sip_ladder where call_id = ?",
                    row -> ladders.add(row(row)),
                    callId);
        }
        return ladders;
    }

    private boolean isFromCaller(String message) {
        List<String> senders =
                SENDER.matcher(message).results().map(header -> header.group(1)).toList();
        return HeaderValue.list(senders).stream().anyMatch(sender -> isCaller(identities.ofUri(sender.uri())));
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
