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
import org.beacon112.protocol.stir.Verdict;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "conversation")
class ConversationEntity {
    /** Sets all that changes in a conversation without a transfer, from {@link #progress}. */
    static final String UPDATE =
            "update conversation set version = ?, caller_uri = ?, caller_name = ?, caller_identity = ?,"
                    + " caller_path = ?, caller_party = ?, presence = ?, last_heard_at = ?, caller_language = ?, state = ?, taker = ?,"
                    + " answered_at = ?, closed_by = ?, closed_at = ?, outcome = ?, received = ?, sent = ?, undelivered = ?, fixes = ?,"
                    + " preview = ?, current_fix = ?, last_message_id = ?, read_up_to = ?, data_count = ?, body_bytes = ?, ecall = ?"
                    + " where id = ?";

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

    @Column(name = "caller_party")
    private @Nullable String party;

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

    @Enumerated(EnumType.STRING)
    private Conversation.Channel channel;

    private int priority;
    private @Nullable String dialled;

    @Enumerated(EnumType.STRING)
    private @Nullable Verdict verstat;

    @Column(name = "caller_language")
    private @Nullable String language;

    @Enumerated(EnumType.STRING)
    private Conversation.@Nullable Outcome outcome;

    @Column(name = "current_fix")
    private int currentFix;

    @Column(name = "last_message_id")
    private int lastMessageId;

    @Column(name = "read_up_to")
    private int readUpTo;

    @Column(name = "data_count")
    private int dataCount;

    @Column(name = "body_bytes")
    private long bodyBytes;

    private boolean ecall;

    @Embedded
    private @Nullable TransferColumns transfer;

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
        channel = origin.access().channel();
        priority = origin.access().priority();
        dialled = Columns.optionalText(origin.access().dialled());
        verstat = origin.access().verstat();

        caller = new CallerColumns(conversation.contact().caller());
        party = Columns.text(conversation.contact().caller().party());
        presence = conversation.contact().presence();
        lastHeardAt = conversation.contact().lastHeardAt();
        language = conversation.contact().language();

        Conversation.Handling handling = conversation.handling();
        state = handling.state();
        taker = handling.taker();
        answeredAt = handling.answeredAt();
        closedBy = handling.closedBy();
        closedAt = handling.closedAt();
        outcome = handling.outcome();

        Conversation.Tally tally = conversation.tally();
        received = tally.received();
        sent = tally.sent();
        undelivered = tally.undelivered();
        fixes = tally.fixes();
        preview = Columns.optionalText(tally.preview());
        currentFix = tally.lastFix() == null ? 0 : tally.lastFix().seq();
        lastMessageId = tally.extent().lastMessageId();
        readUpTo = tally.extent().readUpTo();
        dataCount = tally.extent().data();
        bodyBytes = tally.extent().bytes();
        ecall = tally.extent().ecall();

        transfer = conversation.transfer() == null ? null : new TransferColumns(conversation.transfer());
    }

    UUID id() {
        return id;
    }

    @Nullable
    Object[] progress() {
        return new @Nullable Object[] {
            version,
            caller.uri(),
            caller.name(),
            caller.identity(),
            caller.path(),
            party,
            presence,
            lastHeardAt,
            language,
            state,
            taker,
            answeredAt,
            closedBy,
            closedAt,
            outcome,
            received,
            sent,
            undelivered,
            fixes,
            preview,
            currentFix,
            lastMessageId,
            readUpTo,
            dataCount,
            bodyBytes,
            ecall,
            id
        };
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
                        startedAt,
                        new Conversation.Access(channel, priority, dialled, verstat)),
                new Conversation.Contact(caller.value(), presence, lastHeardAt, language, false),
                new Conversation.Handling(state, taker, answeredAt, closedBy, closedAt, outcome),
                new Conversation.Tally(
                        received,
                        sent,
                        undelivered,
                        fixes,
                        preview,
                        lastFix,
                        new Conversation.Extent(lastMessageId, readUpTo, dataCount, bodyBytes, ecall)),
                transfer == null ? null : transfer.value());
    }
}
