package org.beacon112.persistence.calllog;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "sip_ladder")
class LadderEntity implements Bulk.Row {
    static final Bulk.Target TARGET =
            new Bulk.Target("sip_ladder", "started_at, call_id, messages, omitted", "sip_ladder_id");

    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "sip_ladder_id")
    @SequenceGenerator(name = "sip_ladder_id", sequenceName = "sip_ladder_id", allocationSize = 1000)
    @SuppressWarnings("UnusedVariable") // queries read it
    private long id;

    @Column(name = "started_at")
    private Instant at;

    @Column(name = "call_id")
    private String callId;

    private String messages;
    private int omitted;

    protected LadderEntity() {}

    LadderEntity(LadderPart part) {
        at = part.at();
        callId = CallEntity.indexed(part.callId());
        messages = Columns.text(part.messages());
        omitted = part.omitted();
    }

    @Override
    public @Nullable Object[] values() {
        return new @Nullable Object[] {at, callId, messages, omitted};
    }

    LadderPart value() {
        return new LadderPart(callId, at, messages, omitted);
    }
}
