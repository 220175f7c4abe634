package org.beacon112.persistence.queue;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;

@Entity
@Table(name = "dequeuer")
class DequeuerEntity {
    @Id
    private String id;

    private String queue;
    private String uri;
    private int preference;

    @Column(name = "expires_at")
    private Instant expiresAt;

    protected DequeuerEntity() {}

    DequeuerEntity(DequeueRegistration registration) {
        id = registration.queue() + " " + registration.uri();
        queue = registration.queue();
        uri = registration.uri();
        preference = registration.preference();
        expiresAt = registration.expiresAt();
    }

    DequeueRegistration value() {
        return new DequeueRegistration(queue, uri, preference, expiresAt);
    }
}
