package org.beacon112.persistence.esrp;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Columns;

@Entity
@Table(name = "policy_version")
class PolicyVersionEntity {
    @Id
    private int version;

    @Column(name = "stored_at")
    private Instant storedAt;

    @Column(name = "stored_by")
    private String storedBy;

    @Column(name = "note")
    private String note;

    private String document;

    protected PolicyVersionEntity() {}

    PolicyVersionEntity(PolicyVersion stored, String document) {
        version = stored.version();
        storedAt = stored.storedAt();
        storedBy = stored.storedBy();
        note = Columns.text(stored.note());
        this.document = document;
    }

    String document() {
        return document;
    }
}
