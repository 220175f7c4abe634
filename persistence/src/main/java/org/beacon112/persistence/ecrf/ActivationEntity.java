package org.beacon112.persistence.ecrf;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "layer_activation")
@SuppressWarnings("UnusedVariable") // JPA reads the key
class ActivationEntity {
    @Id
    private UUID id;

    private String layer;
    private int serial;
    private @Nullable Integer version;

    @Column(name = "live_from")
    private Instant liveFrom;

    @Column(name = "live_until")
    private @Nullable Instant liveUntil;

    @Column(name = "changed_at")
    private Instant changedAt;

    @Column(name = "changed_by")
    private String changedBy;

    protected ActivationEntity() {}

    ActivationEntity(String layer, Activation activation) {
        this.layer = layer;
        id = UUID.randomUUID();
        serial = activation.id();
        version = activation.version();
        liveFrom = activation.from();
        liveUntil = activation.until();
        changedAt = activation.changedAt();
        changedBy = activation.changedBy();
    }

    String layer() {
        return layer;
    }

    Activation value() {
        return new Activation(serial, version, liveFrom, liveUntil, changedAt, changedBy);
    }
}
