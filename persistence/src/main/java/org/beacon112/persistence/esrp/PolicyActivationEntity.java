package org.beacon112.persistence.esrp;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "policy_activation")
class PolicyActivationEntity {
    @Id
    @Column(name = "stack_position")
    private int place;

    private int version;

    @Column(name = "activated_at")
    private Instant activatedAt;

    @Column(name = "activated_by")
    private String activatedBy;

    protected PolicyActivationEntity() {}

    PolicyActivationEntity(PolicyActivation activation) {
        place = activation.position();
        version = activation.version();
        activatedAt = activation.at();
        activatedBy = activation.by();
    }

    PolicyActivation value() {
        return new PolicyActivation(place, version, activatedAt, activatedBy);
    }
}
