package org.beacon112.persistence.psap;

import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.util.UUID;

@Entity
@Table(name = "caller_data")
class DatumEntity {
    @EmbeddedId
    private EntryKey entry;

    @Enumerated(EnumType.STRING)
    private Datum.Kind kind;

    private String fingerprint;
    private byte[] content;

    protected DatumEntity() {}

    DatumEntity(UUID conversation, Datum datum) {
        entry = new EntryKey(conversation, datum.seq());
        kind = datum.kind();
        fingerprint = datum.fingerprint();
        content = datum.content();
    }

    Datum value() {
        return new Datum(entry.seq(), kind, fingerprint, content);
    }
}
