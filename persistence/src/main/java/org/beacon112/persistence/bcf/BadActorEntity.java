package org.beacon112.persistence.bcf;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "bad_actor")
class BadActorEntity {
    @Id
    @Column(name = "source_id")
    private String sourceId;

    @Column(name = "reported_by")
    private String reportedBy;

    @Column(name = "reported_at")
    private Instant reportedAt;

    @Column(name = "expires_at")
    private Instant expiresAt;

    protected BadActorEntity() {}

    BadActorEntity(BadActor actor) {
        sourceId = actor.sourceId();
        reportedBy = actor.reportedBy();
        reportedAt = actor.reportedAt();
        expiresAt = actor.until();
    }

    BadActor value() {
        return new BadActor(sourceId, reportedBy, reportedAt, expiresAt);
    }
}
