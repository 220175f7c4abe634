package org.beacon112.persistence.psap;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.CallerColumns;
import org.beacon112.persistence.Columns;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.lmpe.Spelling;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "conversation")
class ConversationEntity {
    @Id
    private UUID id;

    private long version;
    private String psap;

    @Column(name = "call_id")
    private String callId;

    @Column(name = "incident_id")
    private @Nullable String incidentId;

    @Column(name = "source_id")
    private @Nullable String sourceId;

    private String service;
    private boolean test;
    private boolean lmpe;

    @Enumerated(EnumType.STRING)
    private Spelling spelling;

    @Enumerated(EnumType.STRING)
    private RoutingStep step;

    private String explanation;

    @Column(name = "started_at")
    private Instant startedAt;

    @Embedded
    private CallerColumns caller;

    @Enumerated(EnumType.STRING)
    private Conversation.Presence presence;

    @Column(name = "last_heard_at")
    private Instant lastHeardAt;

    @Enumerated(EnumType.STRING)
    private Conversation.State state;

    private @Nullable String taker;

    @Column(name = "answered_at")
    private @Nullable Instant answeredAt;

    @Enumerated(EnumType.STRING)
    @Column(name = "closed_by")
    private Conversation.@Nullable Party closedBy;

    @Column(name = "closed_at")
    private @Nullable Instant closedAt;

    private int received;
    private int sent;
    private int undelivered;
    private int fixes;
    private @Nullable String preview;

    protected ConversationEntity() {}

    ConversationEntity(Conversation conversation) {
        Conversation.Origin origin = conversation.origin();
        id = conversation.id();
        version = conversation.version();
        psap = origin.psap();
        callId = origin.callId();
        incidentId = origin.incidentId();
        sourceId = origin.sourceId();
        service = origin.service();
        test = origin.test();
        lmpe = origin.lmpe();
        spelling = origin.spelling();
        step = origin.step();
        explanation = Columns.text(origin.explanation());
        startedAt = origin.startedAt();

        caller = new CallerColumns(conversation.contact().caller());
        presence = conversation.contact().presence();
        lastHeardAt = conversation.contact().lastHeardAt();

        Conversation.Handling handling = conversation.handling();
        state = handling.state();
        taker = handling.taker();
        answeredAt = handling.answeredAt();
        closedBy = handling.closedBy();
        closedAt = handling.closedAt();

        Conversation.Tally tally = conversation.tally();
        received = tally.received();
        sent = tally.sent();
        undelivered = tally.undelivered();
        fixes = tally.fixes();
        preview = Columns.optionalText(tally.preview());
    }

    UUID id() {
        return id;
    }

    Conversation value(@Nullable Fix lastFix) {
        return new Conversation(
                id,
                version,
                new Conversation.Origin(
                        psap,
                        callId,
                        incidentId,
                        sourceId,
                        service,
                        test,
                        lmpe,
                        spelling,
                        step,
                        explanation,
                        startedAt),
                new Conversation.Contact(caller.value(), presence, lastHeardAt),
                new Conversation.Handling(state, taker, answeredAt, closedBy, closedAt),
                new Conversation.Tally(received, sent, undelivered, fixes, preview, lastFix));
    }
}
