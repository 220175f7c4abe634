package org.beacon112.persistence.esrp;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.CallerColumns;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Point;

@Entity
@Table(name = "routing")
class RoutingEntity implements Bulk.Row {
    static final Bulk.Target TARGET = new Bulk.Target(
            "routing",
            "routed_at, call_id, method, service, caller_uri, caller_name, caller_identity, caller_path, place, step,"
                    + " boundary, destination, chat, explanation, grounds",
            "routing_id");

    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "routing_id")
    @SequenceGenerator(name = "routing_id", sequenceName = "routing_id", allocationSize = 1000)
    private long id;

    @Column(name = "routed_at")
    private Instant at;

    @Column(name = "call_id")
    private String callId;

    private String method;
    private String service;

    @Embedded
    private CallerColumns caller;

    private @Nullable Point place;

    @Enumerated(EnumType.STRING)
    private RoutingStep step;

    private @Nullable String boundary;
    private String destination;
    private boolean chat;
    private String explanation;
    private @Nullable String grounds;

    protected RoutingEntity() {}

    RoutingEntity(RoutingRecord routing) {
        at = routing.at();
        callId = routing.callId();
        method = routing.method();
        service = routing.service();
        caller = new CallerColumns(routing.caller());
        place = routing.position() == null ? null : Columns.point(routing.position());
        step = routing.step();
        boundary = Columns.optionalText(routing.boundary());
        destination = routing.destination();
        chat = routing.chat();
        explanation = Columns.text(routing.explanation());
        grounds = routing.grounds();
    }

    @Override
    public @Nullable Object[] values() {
        return new @Nullable Object[] {
            at,
            callId,
            method,
            service,
            caller.uri(),
            caller.name(),
            caller.identity(),
            caller.path(),
            place,
            step,
            boundary,
            destination,
            chat,
            explanation,
            grounds
        };
    }

    RoutingRecord value() {
        Position position = place == null ? null : Columns.position(place);
        return new RoutingRecord(
                at,
                callId,
                method,
                service,
                caller.value(),
                position,
                step,
                boundary,
                destination,
                chat,
                explanation,
                grounds);
    }

    long id() {
        return id;
    }
}
