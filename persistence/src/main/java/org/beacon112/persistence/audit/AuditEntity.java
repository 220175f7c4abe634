package org.beacon112.persistence.audit;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "audit_entry")
class AuditEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "audit_entry_id")
    @SequenceGenerator(name = "audit_entry_id", sequenceName = "audit_entry_id", allocationSize = 1000)
    private long id;

    @Column(name = "done_at")
    private Instant at;

    private String actor;
    private @Nullable String address;

    @Enumerated(EnumType.STRING)
    private AuditEntry.Kind kind;

    private String action;
    private @Nullable String subject;
    private @Nullable Integer status;
    private @Nullable String detail;

    protected AuditEntity() {}

    AuditEntity(AuditEntry entry) {
        at = entry.at();
        actor = Columns.text(entry.user());
        address = entry.address();
        kind = entry.kind();
        action = entry.action();
        subject = Columns.optionalText(entry.subject());
        status = entry.status();
        detail = Columns.optionalText(entry.detail());
    }

    AuditEntry value() {
        return new AuditEntry(id, at, actor, address, kind, action, subject, status, detail);
    }
}
