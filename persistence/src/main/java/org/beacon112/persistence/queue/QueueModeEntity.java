package org.beacon112.persistence.queue;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "queue_mode")
class QueueModeEntity {
    @Id
    private String queue;

    private String mode;

    protected QueueModeEntity() {}

    QueueModeEntity(String queue, QueueMode mode) {
        this.queue = queue;
        this.mode = mode.name();
    }

    String queue() {
        return queue;
    }

    QueueMode mode() {
        return QueueMode.valueOf(mode);
    }
}
