package org.beacon112.persistence.calllog;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.UUID;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "call_log")
class CallEntity implements Bulk.Row {
    static final Bulk.Target TARGET = new Bulk.Target(
            "call_log",
            "id, version, started_at, call_id, caller_uri, caller_name, caller_identity, uri_key, identity_key,"
                    + " name_key, service, channel, test, psap, step, outcome, answered_at, ended_at, taker, status",
            null);

    /** Four bytes of each still fit an index entry of PostgreSQL's. */
    private static final int MAX_INDEXED = 500;

    @Id
    private UUID id;

    private long version;

    @Column(name = "started_at")
    private Instant at;

    @Column(name = "call_id")
    private String callId;

    @Column(name = "caller_uri")
    private String callerUri;

    @Column(name = "caller_name")
    private @Nullable String callerName;

    @Column(name = "caller_identity")
    private @Nullable String callerIdentity;

    @Column(name = "uri_key")
    private String uriKey;

    @Column(name = "identity_key")
    private @Nullable String identityKey;

    @Column(name = "name_key")
    private @Nullable String nameKey;

    private String service;

    @Enumerated(EnumType.STRING)
    private Conversation.Channel channel;

    private boolean test;
    private String psap;

    @Enumerated(EnumType.STRING)
    private @Nullable RoutingStep step;

    @Enumerated(EnumType.STRING)
    private LoggedCall.Outcome outcome;

    @Column(name = "answered_at")
    private @Nullable Instant answeredAt;

    @Column(name = "ended_at")
    private @Nullable Instant endedAt;

    private @Nullable String taker;
    private @Nullable Integer status;

    protected CallEntity() {}

    CallEntity(LoggedCall call) {
        LoggedCall.Arrival arrival = call.arrival();
        LoggedCall.Party caller = arrival.caller();
        id = call.id();
        version = call.version();
        at = stored(arrival.at());
        callId = indexed(arrival.callId());
        callerUri = Columns.text(caller.uri());
        callerName = Columns.optionalText(caller.name());
        callerIdentity = Columns.optionalText(caller.identity());
        uriKey = CallerKeys.ofUri(callerUri);
        identityKey = callerIdentity == null
                ? null
                : Arrays.stream(callerIdentity.split(" ", -1))
                        .map(CallerKeys::ofUri)
                        .filter(key -> !key.equals(uriKey))
                        .findFirst()
                        .orElse(null);
        nameKey = callerName == null ? null : CallerKeys.ofText(callerName);
        service = indexed(arrival.service());
        channel = arrival.channel();
        test = arrival.test();
        psap = indexed(arrival.psap());
        step = arrival.step();
        LoggedCall.Fate fate = call.fate();
        outcome = fate.outcome();
        answeredAt = fate.answeredAt() == null ? null : stored(fate.answeredAt());
        endedAt = fate.endedAt() == null ? null : stored(fate.endedAt());
        taker = fate.taker();
        status = fate.status();
    }

    @Override
    public @Nullable Object[] values() {
        return new @Nullable Object[] {
            id,
            version,
            at,
            callId,
            callerUri,
            callerName,
            callerIdentity,
            uriKey,
            identityKey,
            nameKey,
            service,
            channel,
            test,
            psap,
            step,
            outcome,
            answeredAt,
            endedAt,
            taker,
            status
        };
    }

    static String indexed(String text) {
        return Columns.text(text.substring(0, Math.min(text.length(), MAX_INDEXED)));
    }

    LoggedCall value() {
        return new LoggedCall(
                id,
                version,
                new LoggedCall.Arrival(
                        at,
                        callId,
                        new LoggedCall.Party(callerUri, callerName, callerIdentity),
                        service,
                        channel,
                        test,
                        psap,
                        step),
                new LoggedCall.Fate(outcome, answeredAt, endedAt, taker, status));
    }

    /** As it will be read, so that the tallies take off exactly what they added. */
    private static Instant stored(Instant time) {
        return time.truncatedTo(ChronoUnit.MILLIS);
    }
}
